package main

/*
#include <stdlib.h>
#include "delingo.h"
*/
import "C"

import (
	"context"
	"encoding/json"
	"sync/atomic"
	"time"
	"unsafe"
)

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

func answer(text C.delingo_string_t, stop *C.int, response **C.char, work command) C.bool {
	return succeeds(func() error {
		r, err := parseRequest(C.GoString(text))
		if err != nil {
			return err
		}
		ctx, release := until(stop)
		defer release()
		result, err := work(ctx, r, host{warn: warn})
		if err != nil {
			return err
		}
		encoded, err := json.Marshal(result.(report).Printed)
		if err == nil {
			*response = C.CString(string(encoded))
		}
		return err
	})
}

//export delingo_sat
func delingo_sat(text C.delingo_string_t, stop *C.int, response **C.char) C.bool {
	return answer(text, stop, response, commands["sat"])
}

//export delingo_check
func delingo_check(text C.delingo_string_t, stop *C.int, response **C.char) C.bool {
	return answer(text, stop, response, commands["check"])
}

//export delingo_free
func delingo_free(response *C.char) { C.free(unsafe.Pointer(response)) }
