lode_add_plugin(tu files.c read.c write.c)
