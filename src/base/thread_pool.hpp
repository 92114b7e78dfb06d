#pragma once

#include <condition_variable>
#include <cstddef>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace sconce {

/// Spreads loops over threads, which start when they are first needed.
class ThreadPool {
public:
    /// `threads` counts the caller's; 0 is one for each core.
    explicit ThreadPool(unsigned threads = 0);
    ThreadPool(const ThreadPool&) = delete;
    ThreadPool& operator=(const ThreadPool&) = delete;
    ~ThreadPool();

    /// Calls `body` with 0 to count - 1 and waits; a body may itself call forEach. After a call throws no more are
    /// started, and the exception of the lowest index is rethrown, so a failure does not depend on timing.
    void forEach(std::size_t count, const std::function<void(std::size_t)>& body);

private:
    struct Loop;

    void work();
    void runOne(Loop& loop, std::unique_lock<std::mutex>& lock);

    unsigned threads_;
    std::mutex mutex_;
    std::condition_variable changed_;
    /// Loops with indices left to start.
    std::vector<Loop*> open_;
    bool stopping_ = false;
    std::vector<std::thread> workers_;
};

} // namespace sconce
