#pragma once

#include <cstdint>

// A library that stands between Sconce and the system. Under the name libvulkan.so.1 it passes every call to the real
// loader, and when it is preloaded it also passes on write(). These variables make it fail:
//   FAULT_OLD_DRIVER=1    devices lack descriptor indexing
//   FAULT_LIST=fail|twice devices cannot be listed, or the first is listed twice
//   FAULT_OPENS=N         the first N attempts to open a device fail
//   FAULT_COMPILE=paired  a pipeline fails to compile unless two have been compiling at once, within a minute
//   FAULT_NO_MEMORY=1     every allocation of device memory fails
//   FAULT_LOSE_AT=N       the device is lost at its Nth submission, once
//   FAULT_LOSE_WHEN=FILE  the device is lost when this file exists, and the file is removed
//   FAULT_WRITE=full|kill half of a PNG is written, and then the disk is full or the process is killed
// With DISGUISE=discrete, the device looks and behaves like a discrete card; see disguise.hpp.

/// Makes the Nth call from now that creates, binds or maps something fail for lack of memory; 0 makes none fail.
/// Returns whether the call that was chosen before has failed.
extern "C" __attribute__((visibility("default"))) bool failAllocation(std::int64_t number);

/// With FAULT_CACHE=TEXT, the driver's pipeline cache gives that text as its data. This is what the last one was made
/// from; the driver underneath is given nothing.
extern "C" __attribute__((visibility("default"))) const char* lastPipelineCacheSource();
