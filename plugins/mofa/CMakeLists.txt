lode_add_plugin(mofa bfs_code.c plugin.c)
