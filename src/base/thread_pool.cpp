#include "base/thread_pool.hpp"

#include <algorithm>
#include <exception>

namespace sconce {

struct ThreadPool::Loop {
    const std::function<void(std::size_t)>* body = nullptr;
    std::size_t count = 0;
    std::size_t next = 0;
    std::size_t running = 0;
    std::exception_ptr failure;
    std::size_t failedAt = 0;
};

ThreadPool::ThreadPool(unsigned threads)
    : threads_(threads != 0 ? threads : std::max(1U, std::thread::hardware_concurrency())) {}

ThreadPool::~ThreadPool() {
    {
        const std::scoped_lock lock(mutex_);
        stopping_ = true;
    }
    changed_.notify_all();
    for (std::thread& worker : workers_) {
        worker.join();
    }
}

void ThreadPool::forEach(std::size_t count, const std::function<void(std::size_t)>& body) {
    if (count == 0) {
        return;
    }
    Loop loop{.body = &body, .count = count};
    std::unique_lock lock(mutex_);
    while (workers_.size() + 1 < std::min<std::size_t>(threads_, count)) {
        workers_.emplace_back([this] { work(); });
    }
    open_.push_back(&loop);
    if (count > 1) {
        changed_.notify_all();
    }
    while (loop.next < loop.count) {
        runOne(loop, lock);
    }
    changed_.wait(lock, [&] { return loop.running == 0; });
    if (loop.failure) {
        std::rethrow_exception(loop.failure);
    }
}

void ThreadPool::work() {
    std::unique_lock lock(mutex_);
    while (true) {
        changed_.wait(lock, [this] { return stopping_ || !open_.empty(); });
        if (stopping_) {
            return;
        }
        runOne(*open_.back(), lock);
    }
}

void ThreadPool::runOne(Loop& loop, std::unique_lock<std::mutex>& lock) {
    const std::size_t index = loop.next++;
    if (loop.next == loop.count) {
        std::erase(open_, &loop);
    }
    ++loop.running;

    lock.unlock();
    std::exception_ptr failure;
    try {
        (*loop.body)(index);
    } catch (...) {
        failure = std::current_exception();
    }
    lock.lock();

    if (failure && (!loop.failure || index < loop.failedAt)) {
        loop.failure = failure;
        loop.failedAt = index;
        loop.next = loop.count;
        std::erase(open_, &loop);
    }
    if (--loop.running == 0 && loop.next == loop.count) {
        changed_.notify_all();
    }
}

} // namespace sconce
