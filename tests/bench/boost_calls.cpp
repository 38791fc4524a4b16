// Boost's table-driven CRC over 12 octets, for callgrind. The argument says how often.
#include <boost/crc.hpp>
#include <cstdlib>

static volatile std::size_t twelve = 12;
static volatile unsigned sink;

extern "C" __attribute__((noinline, noipa)) unsigned boost_crc24(const unsigned char *octets, std::size_t length)
{
    boost::crc_optimal<24, 0x5D6DCB> crc;
    crc.process_bytes(octets, length);
    return crc.checksum();
}

int main(int, char **argv)
{
    unsigned char octets[12] = {};
    // Builds the table outside the counted function.
    boost::crc_optimal<24, 0x5D6DCB> first;
    first.process_bytes(octets, twelve);
    sink = first.checksum();
    for (long i = std::strtol(argv[1], nullptr, 10); i > 0; i--) {
        octets[i % 12] = static_cast<unsigned char>(sink);
        sink = boost_crc24(octets, twelve);
    }
}
