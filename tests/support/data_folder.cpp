namespace support {

const char* data_folder() { return COSCOS_TEST_DATA; }

}  // namespace support
