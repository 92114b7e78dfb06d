#include "faults/faulty_system.hpp"

#include "faults/disguise.hpp"

#include <dlfcn.h>
#include <sys/syscall.h>
#include <unistd.h>
#include <vulkan/vulkan_core.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>

namespace {

std::atomic<std::int64_t> callsLeft = 0;
std::atomic<bool> hasFailed = false;
std::atomic<long> submissions = 0;
std::atomic<bool> lost = false;
std::string cacheSource;

std::string_view variable(const char* name) {
    const char* value = std::getenv(name);
    return value ? value : "";
}

/// Each use has an `Id` of its own, and so its own pointer to the real function.
template <int Id, class Function>
struct Hook;

template <int Id, class Result, class... Args>
struct Hook<Id, Result (*)(Args...)> {
    static inline Result (*real)(Args...) = nullptr;

    static PFN_vkVoidFunction install(PFN_vkVoidFunction found, Result (*replacement)(Args...) = allocating) {
        real = reinterpret_cast<Result (*)(Args...)>(found);
        return found ? reinterpret_cast<PFN_vkVoidFunction>(replacement) : nullptr;
    }

    static Result allocating(Args... args) {
        if (--callsLeft == 0) {
            hasFailed = true;
            return VK_ERROR_OUT_OF_DEVICE_MEMORY;
        }
        return real(args...);
    }
};

using Submit = Hook<-1, PFN_vkQueueSubmit2>;
using Wait = Hook<-2, PFN_vkWaitSemaphores>;
using Open = Hook<-3, PFN_vkCreateDevice>;
using Features = Hook<-4, PFN_vkGetPhysicalDeviceFeatures2>;
using Allocate = Hook<-5, PFN_vkAllocateMemory>;
using List = Hook<-7, PFN_vkEnumeratePhysicalDevices>;
using Compile = Hook<-8, PFN_vkCreateGraphicsPipelines>;
using MakeCache = Hook<-9, PFN_vkCreatePipelineCache>;
using ReadCache = Hook<-10, PFN_vkGetPipelineCacheData>;
using FindForDevice = Hook<-6, PFN_vkGetDeviceProcAddr>;

VkResult submit(VkQueue queue, std::uint32_t count, const VkSubmitInfo2* infos, VkFence fence) {
    const char* trigger = std::getenv("FAULT_LOSE_WHEN");
    const char* number = std::getenv("FAULT_LOSE_AT");
    if ((number && ++submissions == std::atol(number)) || (trigger && std::remove(trigger) == 0)) {
        lost = true;
    }
    return lost ? VK_ERROR_DEVICE_LOST : Submit::real(queue, count, infos, fence);
}

VkResult listDevices(VkInstance instance, std::uint32_t* count, VkPhysicalDevice* devices) {
    if (variable("FAULT_LIST") != "twice") {
        return variable("FAULT_LIST").empty() ? List::real(instance, count, devices) : VK_ERROR_OUT_OF_HOST_MEMORY;
    }
    if (devices) {
        *count = 1;
        List::real(instance, count, devices);
        devices[1] = devices[0];
    }
    *count = 2;
    return VK_SUCCESS;
}

VkResult openDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo* info, const VkAllocationCallbacks* host,
                    VkDevice* device) {
    lost = false;
    if (const int left = std::atoi(std::string(variable("FAULT_OPENS")).c_str()); left > 0) {
        setenv("FAULT_OPENS", std::to_string(left - 1).c_str(), 1);
        return VK_ERROR_INITIALIZATION_FAILED;
    }
    return Open::real(physical, info, host, device);
}

/// The first caller waits for a second.
bool meetAnother() {
    static std::atomic<int> arrivals = 0;
    ++arrivals;
    for (int waited = 0; arrivals < 2 && waited < 60'000; ++waited) {
        usleep(1000);
    }
    return arrivals >= 2;
}

VkResult makeCache(VkDevice device, const VkPipelineCacheCreateInfo* info, const VkAllocationCallbacks* host,
                   VkPipelineCache* cache) {
    const auto* data = static_cast<const char*>(info->pInitialData);
    cacheSource.assign(data, data + info->initialDataSize);
    const VkPipelineCacheCreateInfo empty{info->sType};
    return MakeCache::real(device, &empty, host, cache);
}

VkResult readCache(VkDevice /*device*/, VkPipelineCache /*cache*/, std::size_t* size, void* data) {
    const std::string_view text = variable("FAULT_CACHE");
    *size = data ? text.copy(static_cast<char*>(data), *size) : text.size();
    return VK_SUCCESS;
}

void hideIndexing(VkPhysicalDevice device, VkPhysicalDeviceFeatures2* features) {
    Features::real(device, features);
    for (auto* next = static_cast<VkBaseOutStructure*>(features->pNext); next; next = next->pNext) {
        if (next->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES &&
            !variable("FAULT_OLD_DRIVER").empty()) {
            reinterpret_cast<VkPhysicalDeviceVulkan12Features*>(next)->runtimeDescriptorArray = VK_FALSE;
        }
    }
}

void* loaderFunction(const char* name) {
    static void* const loader = dlopen(SCONCE_REAL_LOADER, RTLD_NOW);
    return dlsym(loader, name);
}

/// A hook keeps one real function for every device, and only the loader's own suit them all, validated or not.
PFN_vkVoidFunction findForAnyDevice(VkDevice device, const char* name) {
    const PFN_vkVoidFunction own = FindForDevice::real(device, name);
    return own && loaderFunction(name) ? reinterpret_cast<PFN_vkVoidFunction>(loaderFunction(name)) : own;
}

PFN_vkVoidFunction disguised(std::string_view name, PFN_vkVoidFunction found) {
    using namespace disguise;
    return variable("DISGUISE") == "discrete"
               ? withLeastLimits(name, withSeparateMemory(name, withTransferQueue(name, found)))
               : found;
}

#define MAY_FAIL(function)                                                                                             \
    if (name == #function) {                                                                                           \
        return Hook<__LINE__, PFN_##function>::install(found);                                                         \
    }

PFN_vkVoidFunction findForDevice(VkDevice device, const char* wanted) {
    const PFN_vkVoidFunction found = disguised(wanted, findForAnyDevice(device, wanted));
    const std::string_view name = wanted;
    MAY_FAIL(vkAllocateDescriptorSets)
    MAY_FAIL(vkBindBufferMemory)
    MAY_FAIL(vkBindImageMemory)
    MAY_FAIL(vkCreateBuffer)
    MAY_FAIL(vkCreateDescriptorPool)
    MAY_FAIL(vkCreateImage)
    MAY_FAIL(vkCreateImageView)
    MAY_FAIL(vkCreateSampler)
    MAY_FAIL(vkCreateShaderModule)
    MAY_FAIL(vkMapMemory)
    if (name == "vkAllocateMemory") {
        return Allocate::install(found, [](auto... args) {
            return variable("FAULT_NO_MEMORY").empty() ? Allocate::allocating(args...) : VK_ERROR_OUT_OF_DEVICE_MEMORY;
        });
    }
    if (name == "vkCreateGraphicsPipelines") {
        return Compile::install(found, [](auto... args) {
            return variable("FAULT_COMPILE").empty() || meetAnother() ? Compile::allocating(args...) : VK_ERROR_UNKNOWN;
        });
    }
    if (name == "vkCreatePipelineCache" && !variable("FAULT_CACHE").empty()) {
        return MakeCache::install(found, makeCache);
    }
    if (name == "vkGetPipelineCacheData" && !variable("FAULT_CACHE").empty()) {
        return ReadCache::install(found, readCache);
    }
    if (name == "vkWaitSemaphores") {
        return Wait::install(found, [](auto... args) { return lost ? VK_ERROR_DEVICE_LOST : Wait::real(args...); });
    }
    return name == "vkQueueSubmit2" ? Submit::install(found, submit) : found;
}

} // namespace

bool failAllocation(std::int64_t number) {
    callsLeft = number;
    return hasFailed.exchange(false);
}

const char* lastPipelineCacheSource() {
    return cacheSource.c_str();
}

#pragma GCC visibility push(default)

extern "C" PFN_vkVoidFunction vkGetInstanceProcAddr(VkInstance instance, const char* wanted) {
    static const auto find = reinterpret_cast<PFN_vkGetInstanceProcAddr>(loaderFunction("vkGetInstanceProcAddr"));
    const PFN_vkVoidFunction found = disguised(wanted, find(instance, wanted));
    const std::string_view name = wanted;
    if (name == "vkCreateDevice") {
        return Open::install(found, openDevice);
    }
    if (name == "vkEnumeratePhysicalDevices") {
        return List::install(found, listDevices);
    }
    if (name == "vkGetPhysicalDeviceFeatures2") {
        return Features::install(found, hideIndexing);
    }
    return name == "vkGetDeviceProcAddr" ? FindForDevice::install(found, findForDevice) : found;
}

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the C library's names are reserved.
extern "C" __attribute__((visibility("default"))) ssize_t write(int file, const void* bytes, size_t size) {
    static int failing = -1;
    if (file == failing) {
        failing = -1;
        if (variable("FAULT_WRITE") == "kill") {
            raise(SIGKILL);
        }
        errno = ENOSPC;
        return -1;
    }
    if (!variable("FAULT_WRITE").empty() &&
        std::string_view(static_cast<const char*>(bytes), size).starts_with("\x89PNG")) {
        failing = file;
        size /= 2;
    }
    return syscall(SYS_write, file, bytes, size);
}

#pragma GCC visibility pop
