lode_add_plugin(order filters.c spelling.c)
