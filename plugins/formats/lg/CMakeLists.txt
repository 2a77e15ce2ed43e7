lode_add_plugin(lg read.c write.c plugin.c)
