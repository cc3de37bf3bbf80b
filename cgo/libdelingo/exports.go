package main

// #include "delingo.h"
import "C"

import (
	"context"
	"fmt"
	"unsafe"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/cli"
	"github.com/delingo/delingo/pkg/solve"
)

//export delingo_version
func delingo_version(major, minor, patch *C.int) {
	_, _ = fmt.Sscanf(solve.Version, "%d.%d.%d", (*int32)(major), (*int32)(minor), (*int32)(patch))
}

//export delingo_create
func delingo_create(created **C.delingo_theory_t) C.bool {
	return succeeds(func() error {
		err := clingo.CheckVersion()
		if err == nil {
			*created = newTheory()
		}
		return err
	})
}

//export delingo_destroy
func delingo_destroy(pointer *C.delingo_theory_t) C.bool {
	return withTheory(pointer, func(t *theory) error {
		t.free(pointer)
		return nil
	})
}

//export delingo_configure
func delingo_configure(pointer *C.delingo_theory_t, key, value C.delingo_string_t) C.bool {
	return withTheory(pointer, func(t *theory) error { return t.configure(C.GoString(key), C.GoString(value)) })
}

//export delingo_register
func delingo_register(pointer *C.delingo_theory_t, control *C.clingo_control_t) C.bool {
	return withTheory(pointer, func(t *theory) error {
		if err := t.adopt(control); err != nil {
			return err
		}
		return t.Register(t.control)
	})
}

//export delingo_rewrite_ast
func delingo_rewrite_ast(pointer *C.delingo_theory_t, statement *C.clingo_ast_t, add C.delingo_ast_callback_t, data unsafe.Pointer) C.bool {
	added := C.bool(true)
	return withTheory(pointer, func(t *theory) error {
		statements, err := t.RewriteAll(clingo.BorrowNode(unsafe.Pointer(statement)))
		for _, rewritten := range statements {
			// If this fails, the callback has set the error.
			added = added && passStatement(add, rewritten, data)
		}
		return err
	}) && added
}

//export delingo_prepare
func delingo_prepare(pointer *C.delingo_theory_t, control *C.clingo_control_t, given C.int) C.bool {
	return withTheory(pointer, func(t *theory) error {
		horizon, err := int(given), t.adopt(control)
		if err == nil && given == C.DELINGO_HORIZON_CONSTANT {
			horizon, err = t.ConstantHorizon()
		}
		if err != nil {
			return err
		}
		return t.Prepare(horizon)
	})
}

//export delingo_on_statistics
func delingo_on_statistics(pointer *C.delingo_theory_t, step, accu *C.clingo_statistics_t) C.bool {
	return withTheory(pointer, func(t *theory) error {
		const group = "Delingo"
		for _, total := range t.Statistics() {
			clingo.BorrowStatistics(unsafe.Pointer(step)).Set(group, total.Name, total.Value-t.reported[total.Name])
			clingo.BorrowStatistics(unsafe.Pointer(accu)).Set(group, total.Name, total.Value)
			t.reported[total.Name] = total.Value
		}
		return nil
	})
}

//export delingo_set_functions
func delingo_set_functions(pointer *C.delingo_theory_t, control *C.clingo_control_t, function C.delingo_function_t, data unsafe.Pointer) C.bool {
	return withTheory(pointer, func(t *theory) error {
		err := t.adopt(control)
		if err == nil {
			t.functions = hostFunctions(function, data)
			t.control.SetFunctions(t.functions)
		}
		return err
	})
}

//export delingo_start
func delingo_start(pointer *C.delingo_theory_t, control *C.clingo_control_t, files C.delingo_strings_t, size C.size_t,
	horizons C.delingo_string_t, horizon *C.int,
) C.bool {
	return withTheory(pointer, func(t *theory) error {
		var wanted *solve.Range
		var source *solve.Program
		err := t.adopt(control)
		if err == nil {
			err = t.extend()
		}
		if err == nil && horizons != nil {
			wanted, err = solve.ParseRange(C.GoString(horizons))
		}
		if err == nil && size > 0 {
			input := t.input
			input.Files, input.OnWarning, input.Functions = goStrings(files, size), warn, t.functions
			if source, err = solve.Load(context.Background(), input); err == nil {
				defer source.Close()
			}
		}
		if err != nil {
			return err
		}
		ready, err := t.Start(t.control, source, wanted)
		*horizon = t.horizonIf(ready)
		return err
	})
}

//export delingo_advance
func delingo_advance(pointer *C.delingo_theory_t, result C.unsigned, horizon *C.int) C.bool {
	return withTheory(pointer, func(t *theory) error {
		ready, err := t.Advance(clingo.Outcome(result))
		*horizon = t.horizonIf(ready)
		return err
	})
}

//export delingo_main
func delingo_main(self C.delingo_strings_t, selfSize C.size_t, arguments C.delingo_strings_t, size C.size_t) C.int {
	cli.FindTheories = findTheories
	return C.int(cli.Main(goStrings(self, selfSize), goStrings(arguments, size)))
}
