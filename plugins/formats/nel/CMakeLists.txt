lode_add_plugin(nel read.c write.c)
