function(add_kernel name source)
  add_library(${name} OBJECT ${source})
  target_include_directories(${name} PRIVATE
    ${PROJECT_SOURCE_DIR}/framework ${PROJECT_SOURCE_DIR}/framework/include)
  target_compile_options(${name} PRIVATE ${ARGN})
  target_sources(lode PRIVATE $<TARGET_OBJECTS:${name}>)
  add_dependencies(lode ${name})
endfunction()

# One source gives a kernel for each mask width and instruction set; the engine picks at run time.
set(instruction_sets portable)
set(portable_flags "")
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64)$")
  list(APPEND instruction_sets avx2 avx512)
  set(avx2_flags -mavx2 -mbmi -mbmi2 -mpopcnt)
  set(avx512_flags ${avx2_flags} -mavx512f -mavx512vl -mavx512bw -mavx512dq)
  target_compile_definitions(lode PRIVATE LODE_X86_KERNELS)
  add_kernel(slot_kernel slot_kernel.c ${avx512_flags}
    -mavx512cd -mavx512vbmi -mavx512vbmi2 -mavx512bitalg)
endif()

foreach(set IN LISTS instruction_sets)
  foreach(bits 32 64 128 256)
    set(name mask_kernel_${set}_${bits})
    add_kernel(${name} mask_kernel.c ${${set}_flags} -DMASK_BITS=${bits} -DKERNEL_NAME=${name})
  endforeach()
endforeach()
