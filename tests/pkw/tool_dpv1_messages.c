/* Prints messages from the writer and the client, as "name req|res HEX", for test_tshark.py. */
#include <driveprofile/dpv1_client.h>
#include <stdio.h>

static dpf_dpv1_writer writer;
static dpf_octet buffer[DPF_DPV1_MAX_LENGTH];

static void print(const char *name, const dpf_octet *octets, size_t length)
{
    printf("%s ", name);
    for (size_t i = 0; i < length; i++) {
        printf("%02X", (unsigned)octets[i]);
    }
    printf("\n");
}

static void begin(bool response, uint16_t id, uint16_t count)
{
    const dpf_dpv1_header header = {.reference = 7, .id = id, .object = 2, .count = count};
    (response ? dpf_dpv1_begin_response : dpf_dpv1_begin_request)(&writer, buffer, DPF_DPV1_MAX_LENGTH, &header);
}

static void address(uint16_t attribute, uint16_t elements, uint16_t number, uint16_t subindex)
{
    const dpf_dpv1_address to = {.attribute = attribute, .elements = elements, .number = number, .subindex = subindex};
    dpf_dpv1_add_address(&writer, &to);
}

/* Values that count up from the first. */
static void block(uint16_t format, uint16_t count, uint32_t first)
{
    dpf_dpv1_add_block(&writer, format, count);
    for (uint32_t i = 0; i < count; i++) {
        dpf_dpv1_add_value(&writer, first + i);
    }
}

static void finish(const char *name)
{
    size_t length = 0;
    (void)dpf_dpv1_finish(&writer, &length);
    print(name, buffer, length);
}

int main(void)
{
    const uint16_t subindex = 5;
    begin(false, DPF_DPV1_READ, 3);
    address(DPF_DPV1_VALUE, 8, 945, 0);
    address(DPF_DPV1_DESCRIPTION, 1, 918, 6);
    address(DPF_DPV1_TEXT, 2, 947, 300);
    finish("read req");

    begin(false, DPF_DPV1_WRITE, 3);
    address(DPF_DPV1_VALUE, 2, 915, 3);
    address(DPF_DPV1_VALUE, 1, 1058, 0);
    address(DPF_DPV1_VALUE, 1, 1055, 0);
    block(DPF_DPV1_FORMAT_WORD, 2, 0x0C06);
    block(DPF_TYPE_FLOAT32, 1, 0x43960000);
    block(DPF_TYPE_INT32, 1, 0xFFFFFFFE);
    finish("write req");

    begin(true, DPF_DPV1_READ, 3);
    block(DPF_TYPE_UINT8, 2, 17);
    block(DPF_TYPE_INT16, 1, 0xFFFFFFFE);
    block(DPF_TYPE_STRING, 4, 'A');
    finish("values res");

    begin(true, DPF_DPV1_READ, 2);
    dpf_dpv1_add_error(&writer, DPF_PARAMETER_ERROR_SUBINDEX, &subindex);
    block(DPF_DPV1_FORMAT_DOUBLE_WORD, 1, 5400);
    finish("read_failed res");

    begin(true, DPF_DPV1_WRITE, 2);
    block(DPF_DPV1_FORMAT_ZERO, 0, 0);
    dpf_dpv1_add_error(&writer, DPF_PARAMETER_ERROR_READ_ONLY, NULL);
    finish("write_failed res");

    begin(true, DPF_DPV1_WRITE, 2);
    finish("written res");

    dpf_dpv1_client client;
    const dpf_parameter_job job = {
        .number = 12, .subindex = 2, .object = 1, .type = DPF_TYPE_UINT16, .write = true, .value = 600};
    if (dpf_dpv1_client_init(&client, NULL) != DPF_OK || dpf_dpv1_client_start_job(&client, &job) != DPF_OK) {
        return 1;
    }
    print("job req", client.request, client.request_length);
    return 0;
}
