package main

/*
#include <stdlib.h>
#include "delingo.h"

static inline char *ask_provider(delingo_provider_t provider, char *request, void *data) {
    char *reply = NULL;
    provider(request, &reply, data);
    return reply;
}
static inline void *at_address(uintptr_t address) { return (void *)address; }
*/
import "C"

import (
	"encoding/json"
	"errors"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/delingo/delingo/cgo/clingo"
)

// provider is the host's function that runs other theories. It is locked for reading during each call.
var provider struct {
	sync.RWMutex
	function C.delingo_provider_t
	data     unsafe.Pointer
}

//export delingo_provide_theories
func delingo_provide_theories(function C.delingo_provider_t, data unsafe.Pointer) {
	provider.Lock()
	defer provider.Unlock()
	provider.function, provider.data = function, data
}

// providerReply has the keys that delingo.h explains.
type providerReply struct {
	Error      string
	MayDerive  bool
	Statements []uintptr
	Assignment []clingo.Assigned
}

func askProvider(request object) (reply providerReply, err error) {
	provider.RLock()
	defer provider.RUnlock()
	if provider.function == nil {
		return reply, errors.New("the host provides no other theories")
	}
	encoded, err := json.Marshal(request)
	if err != nil {
		return reply, err
	}
	text := C.ask_provider(provider.function, (*C.char)(unsafe.Pointer(&append(encoded, 0)[0])), provider.data)
	if text == nil {
		return reply, errors.New("a call of another theory was cut short")
	}
	defer C.free(unsafe.Pointer(text))
	if err = json.Unmarshal([]byte(C.GoString(text)), &reply); err == nil && reply.Error != "" {
		err = errors.New(reply.Error)
	}
	return reply, err
}

// otherTheories are some that the host knows by name.
type otherTheories struct {
	names     []string
	mayDerive bool
}

// findTheories returns nil for no names.
func findTheories(names []string) (clingo.Theories, error) {
	if len(names) == 0 {
		return nil, nil
	}
	reply, err := askProvider(object{"Call": "Find", "Names": names})
	return otherTheories{names, reply.MayDerive}, err
}

func (t otherTheories) MayDerive() bool { return t.mayDerive }

var lastExtension atomic.Uint64

func (t otherTheories) Register(control *clingo.Control) (clingo.Extension, error) {
	// The control may hold on to a theory even if registering fails, so it gets the extension to close.
	e := extension(lastExtension.Add(1))
	_, err := askProvider(object{"Call": "Register", "Number": e, "Names": t.names, "Control": uintptr(control.Pointer())})
	return e, err
}

// An extension is the number by which the host knows the theories of one control.
type extension uint64

func (e extension) Rewrite(statements []clingo.Node) (rewritten []clingo.Node, err error) {
	// The host may change its statements or keep them, while ours serve other controls.
	copies := &clingo.Syntax{}
	defer copies.Close()
	addresses := make([]uintptr, len(statements))
	for i, statement := range statements {
		addresses[i] = uintptr(copies.Copy(statement).Pointer())
	}
	reply, err := askProvider(object{"Call": "Rewrite", "Number": e, "Statements": addresses})
	for _, address := range reply.Statements {
		rewritten = append(rewritten, clingo.BorrowNode(C.at_address(C.uintptr_t(address))))
	}
	return rewritten, err
}

func (e extension) Prepare() error {
	_, err := askProvider(object{"Call": "Prepare", "Number": e})
	return err
}

func (e extension) OnModel(model clingo.Model) ([]clingo.Assigned, error) {
	reply, err := askProvider(object{"Call": "Model", "Number": e, "Model": uintptr(model.Pointer())})
	return reply.Assignment, err
}

func (e extension) Close() { _, _ = askProvider(object{"Call": "Close", "Number": e}) }
