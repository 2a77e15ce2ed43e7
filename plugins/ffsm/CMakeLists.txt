lode_add_plugin(ffsm cam.c join.c permutations.c plugin.c)
