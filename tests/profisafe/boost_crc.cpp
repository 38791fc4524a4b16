// Boost's CRCs as an oracle. Each line of input is "WIDTH START HEX", and gets the CRC of those octets in that order.
#include <boost/crc.hpp>
#include <iostream>
#include <string>

int main()
{
    unsigned width = 0;
    unsigned start = 0;
    std::string hex;
    while (std::cin >> width >> start >> hex) {
        boost::crc_basic<16> crc1(0x4EAB, start);
        boost::crc_basic<24> crc2(0x5D6DCB, start);
        for (std::size_t i = 0; i < hex.size(); i += 2) {
            const auto octet = static_cast<unsigned char>(std::stoul(hex.substr(i, 2), nullptr, 16));
            crc1.process_byte(octet);
            crc2.process_byte(octet);
        }
        std::cout << ((width == 16) ? crc1.checksum() : crc2.checksum()) << '\n';
    }
}
