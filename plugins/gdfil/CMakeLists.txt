lode_add_plugin(gdfil dfse.c non_minimality.c plugin.c)
