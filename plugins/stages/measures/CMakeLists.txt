lode_add_plugin(measures
  domains.c family.c mis.c mni.c network.c packing.c prices.c reduce.c stage.c witness.c)
