package clingo

// #include "helpers.h"
import "C"

import (
	"fmt"
	"runtime"
	"strings"
	"sync"
)

// Error is a failure that libclingo reported.
type Error struct {
	// Message is clingo's summary, such as "parsing failed".
	Message string
	// Details are the errors that clingo logged on the way, with their places.
	Details []string
}

// Error returns the details if there are any, as they say more than the summary.
func (e *Error) Error() string {
	if len(e.Details) > 0 {
		return strings.Join(e.Details, "\n")
	}
	return e.Message
}

// Guard runs f, and returns a panic in it as an error.
func Guard(f func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = panicError(value)
		}
	}()
	return f()
}

func panicError(value any) error {
	if err, ok := value.(*Error); ok {
		return err
	}
	return fmt.Errorf("internal error: %v", value)
}

// SetError makes err the calling thread's last error, for a host program to
// read. It belongs in a function that C has called, which stays on its thread.
func SetError(err error) { C.clingo_set_error(C.clingo_error_runtime, cString(err.Error())) }

// lastError must run on the thread of the failed call: the error is thread-local.
func lastError() *Error {
	if C.clingo_error_code() == C.clingo_error_bad_alloc {
		return &Error{Message: "out of memory"}
	}
	if message := C.clingo_error_message(); message != nil {
		return &Error{Message: strings.TrimSpace(C.GoString(message))}
	}
	return &Error{Message: "clingo failed without a message"}
}

// try makes a call that can fail.
func try(call func() C.bool) *Error {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if call() {
		return nil
	}
	return lastError()
}

// must makes a call that fails only on misuse or for lack of memory.
func must(call func() C.bool) {
	if err := try(call); err != nil {
		panic(err)
	}
}

// mustInt is must for a helper that returns a number.
func mustInt(call func() C.dl_int) int32 {
	var result C.dl_int
	must(func() C.bool { result = call(); return result.ok })
	return int32(result.value)
}

// checked is must for callbacks, whose goroutine cannot change its thread.
func checked(result C.dl_int) int32 {
	if !result.ok {
		panic(lastError())
	}
	return int32(result.value)
}

// A Logger receives clingo's warnings. Errors arrive as an [Error] instead.
type Logger func(message string)

// reporter gathers what callbacks learn during one call into clingo.
type reporter struct {
	mutex   sync.Mutex
	logger  Logger
	details []string
	cause   error
}

func (r *reporter) log(isError bool, message string) {
	message = strings.TrimSpace(message)
	if isError {
		r.mutex.Lock()
		defer r.mutex.Unlock()
		r.details = append(r.details, message)
	} else if r.logger != nil {
		r.logger(message)
	}
}

// fail keeps the first error of a Go callback, so that callers get it unchanged.
func (r *reporter) fail(err error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.cause == nil {
		r.cause = err
	}
}

func (r *reporter) try(call func() C.bool) error {
	failure := try(call)
	r.mutex.Lock()
	defer r.mutex.Unlock()
	cause, details := r.cause, r.details
	// Some calls log an error and succeed, as for a second #const. It then belongs to the next call that fails.
	if r.cause = nil; cause != nil || failure != nil {
		r.details = nil
	}
	switch {
	case cause != nil:
		return cause
	case failure != nil:
		failure.Details = details
		return failure
	}
	return nil
}
