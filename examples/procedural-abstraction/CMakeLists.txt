# Copy this folder anywhere, then: cmake -S . -B build && cmake --build build
cmake_minimum_required(VERSION 3.19)
project(ProceduralAbstraction LANGUAGES C)
if(NOT TARGET Lode::lode)
  find_package(Lode 1 REQUIRED)
endif()

lode_add_plugin(savings savings.c)
