cmake_minimum_required(VERSION 3.20)
project(cluster LANGUAGES C)

find_package(gfl 0.1 REQUIRED)
add_executable(cluster cluster.c)
target_link_libraries(cluster PRIVATE gfl::gfl)
