package clingo

// #include "helpers.h"
import "C"

// Reify makes the control write what it grounds to a file, as facts, instead of
// solving it. The file is complete after a solve call and [Control.Close].
func (c *Control) Reify(file string) error {
	return c.try(func() C.bool {
		return C.clingo_control_register_backend(c.pointer, C.clingo_backend_type_reify, cString(file), true)
	})
}
