# Turns the option COSCOS_FAMILIES into the list COSCOS_BUILT_FAMILIES, and the fact COSCOS_EVERY_FAMILY.
set(COSCOS_KNOWN_FAMILIES periodic composite expectation correlation vonmises)

string(TOUPPER "${COSCOS_FAMILIES}" wanted)
if(wanted MATCHES "^(ON|TRUE|YES|Y|[1-9][0-9]*)$")
  set(COSCOS_BUILT_FAMILIES ${COSCOS_KNOWN_FAMILIES})
elseif(NOT COSCOS_FAMILIES)
  set(COSCOS_BUILT_FAMILIES "")
else()
  set(COSCOS_BUILT_FAMILIES ${COSCOS_FAMILIES})
  foreach(family IN LISTS COSCOS_BUILT_FAMILIES)
    if(NOT family IN_LIST COSCOS_KNOWN_FAMILIES)
      message(FATAL_ERROR "COSCOS_FAMILIES has the unknown name \"${family}\"; expected ON, OFF, "
                          "or some of \"${COSCOS_KNOWN_FAMILIES}\"")
    endif()
  endforeach()
  # A correlation matrix may be made of expectations.
  if(correlation IN_LIST COSCOS_BUILT_FAMILIES)
    list(APPEND COSCOS_BUILT_FAMILIES expectation)
  endif()
  list(REMOVE_DUPLICATES COSCOS_BUILT_FAMILIES)
endif()

set(left_out ${COSCOS_KNOWN_FAMILIES})
list(REMOVE_ITEM left_out "" ${COSCOS_BUILT_FAMILIES})
if(left_out)
  set(COSCOS_EVERY_FAMILY OFF)
else()
  set(COSCOS_EVERY_FAMILY ON)
endif()

# coscos_needs_families(PART FAMILY...) stops if COSCOS_BUILD_<PART> is on without one of those.
function(coscos_needs_families part)
  foreach(family IN LISTS ARGN)
    if(COSCOS_BUILD_${part} AND NOT family IN_LIST COSCOS_BUILT_FAMILIES)
      message(FATAL_ERROR "COSCOS_BUILD_${part} needs the families \"${ARGN}\". "
                          "Add them to COSCOS_FAMILIES, or set COSCOS_BUILD_${part}=OFF.")
    endif()
  endforeach()
endfunction()
