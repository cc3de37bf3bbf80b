package clingo

// #include "helpers.h"
import "C"

import "unsafe"

// cString returns a C string in Go memory, for calls that do not keep it.
func cString(text string) *C.char {
	return (*C.char)(unsafe.Pointer(unsafe.StringData(text + "\x00")))
}

// cArray views a Go slice as an array of the C type that has the same layout.
func cArray[To, From any](values []From) *To {
	return (*To)(unsafe.Pointer(unsafe.SliceData(values)))
}

// goSlice views a C array, without copying it.
func goSlice[To, From any](values *From, size C.size_t) []To {
	return unsafe.Slice((*To)(unsafe.Pointer(values)), int(size))
}

// readString calls one of clingo's pairs of "size" and "to string" functions.
func readString(measure func(*C.size_t) C.bool, fill func(*C.char, C.size_t) C.bool) string {
	var size C.size_t
	must(func() C.bool { return measure(&size) })
	buffer := make([]byte, size)
	must(func() C.bool { return fill(cArray[C.char](buffer), size) })
	return string(buffer[:size-1])
}
