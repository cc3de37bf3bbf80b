package main

/*
#include <stdlib.h>
#include "delingo.h"
*/
import "C"

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"sync/atomic"
	"time"
	"unsafe"

	"github.com/delingo/delingo/pkg/solve"
)

// request is the argument of delingo_sat and delingo_check.
type request struct {
	Files                 []string
	Text                  string
	TraceFile, TraceText  string
	Horizon, HorizonConst string
	Constants             map[string]string
	Budget                int
}

// stopDelay is how often the caller's flag is read.
const stopDelay = 20 * time.Millisecond

// until returns a context that ends when a flag is set. Once release has returned, the flag is left alone.
func until(stop *C.int) (ctx context.Context, release func()) {
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer cancel()
		for stop == nil || atomic.LoadInt32((*int32)(stop)) == 0 {
			select {
			case <-ctx.Done():
				return
			case <-time.After(stopDelay):
			}
		}
	}()
	return ctx, func() {
		cancel()
		<-done
	}
}

type question func(context.Context, *solve.Program, request, solve.Options) (any, error)

func answer(text C.delingo_string_t, stop *C.int, response **C.char, ask question) C.bool {
	return succeeds(func() (err error) {
		var r request
		decoder := json.NewDecoder(strings.NewReader(C.GoString(text)))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(&r); err != nil {
			return fmt.Errorf("cannot read the request: %w", err)
		}
		options := solve.Options{HorizonConstant: r.HorizonConst, Constants: r.Constants, Budget: r.Budget, OnWarning: warn}
		if r.Horizon != "" {
			if options.Horizon, err = solve.ParseRange(r.Horizon); err != nil {
				return err
			}
		}
		ctx, release := until(stop)
		defer release()
		program, err := solve.Load(ctx, solve.Input{Files: r.Files, Text: r.Text, OnWarning: warn})
		if err != nil {
			return err
		}
		defer program.Close()
		result, err := ask(ctx, program, r, options)
		if err != nil {
			return err
		}
		encoded, err := json.Marshal(result)
		if err == nil {
			*response = C.CString(string(encoded))
		}
		return err
	})
}

//export delingo_sat
func delingo_sat(text C.delingo_string_t, stop *C.int, response **C.char) C.bool {
	return answer(text, stop, response, func(ctx context.Context, program *solve.Program, _ request, options solve.Options) (any, error) {
		return program.Sat(ctx, options)
	})
}

//export delingo_check
func delingo_check(text C.delingo_string_t, stop *C.int, response **C.char) C.bool {
	return answer(text, stop, response, func(ctx context.Context, program *solve.Program, r request, options solve.Options) (any, error) {
		return program.Check(ctx, solve.Trace{File: r.TraceFile, Text: r.TraceText}, options)
	})
}

//export delingo_free
func delingo_free(response *C.char) { C.free(unsafe.Pointer(response)) }
