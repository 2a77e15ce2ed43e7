lode_add_plugin(lg read.c read_saved.c write.c write_saved.c lines.c words.c plugin.c)
