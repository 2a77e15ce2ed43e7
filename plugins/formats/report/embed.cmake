# cmake -DFROM=page.css -DTO=page.css.c -P embed.cmake defines `const char page_css[]`.
get_filename_component(name ${FROM} NAME)
string(MAKE_C_IDENTIFIER ${name} name)
file(READ ${FROM} bytes HEX)
string(REGEX REPLACE "(..)" "'\\\\x\\1',\n" bytes "${bytes}")
file(WRITE ${TO} "const char ${name}[] = {\n${bytes}0};\n")
