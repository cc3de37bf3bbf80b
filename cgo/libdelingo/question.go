package main

/*
#include <stdlib.h>
#include "delingo.h"
*/
import "C"

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime/cgo"
	"sync"
	"time"
	"unsafe"

	"github.com/delingo/delingo/cgo/clingo"
)

// An event is what a question tells its host. One field is set.
type event struct {
	Warning *string     `json:",omitempty"`
	Horizon *int        `json:",omitempty"`
	Plan    *planObject `json:",omitempty"`
	Result  any         `json:",omitempty"`

	err     error
	replies chan reply
}

type reply struct{ Stop bool }

// A question is a command that runs in the background. The host fetches its events, so
// that it handles them on its own thread and can attend to signals in between.
type question struct {
	events chan event
	// pending takes the reply to the last event.
	pending chan reply
	ctx     context.Context
	cancel  context.CancelFunc
	ended   chan struct{}
	// calling is held during a call of the host's functions.
	calling sync.Mutex
}

// pollDelay lets the host attend to signals.
const pollDelay = 50 * time.Millisecond

func (q *question) run(work command, r *request, functions clingo.Functions) {
	defer close(q.ended)
	var last event
	last.err = clingo.Guard(func() (err error) {
		last.Result, err = work(q.ctx, r, host{
			warn:      func(message string) { _, _ = q.tell(event{Warning: &message}) },
			functions: q.guarded(functions),
			tell:      q.tell,
		})
		return err
	})
	select {
	case q.events <- last:
	case <-q.ctx.Done():
		if unseen, ok := last.Result.(automatonObjects); ok {
			unseen.release()
		}
	}
}

// guarded returns functions that fail once the question is closed. They are called
// directly, since an event for each term would take twenty times as long.
func (q *question) guarded(functions clingo.Functions) clingo.Functions {
	if functions == nil {
		return nil
	}
	return func(name string, arguments []clingo.Symbol) (values []clingo.Symbol, err error) {
		q.calling.Lock()
		defer q.calling.Unlock()
		if err := q.ctx.Err(); err != nil {
			return nil, err
		}
		return functions(name, arguments)
	}
}

// tell waits for the host's reply, and fails if the host has closed the question.
func (q *question) tell(e event) (reply, error) {
	e.replies = make(chan reply, 1)
	select {
	case q.events <- e:
	case <-q.ctx.Done():
	}
	select {
	case answer := <-e.replies:
		return answer, nil
	case <-q.ctx.Done():
		return reply{}, q.ctx.Err()
	}
}

// next returns the next event as JSON, or nothing if there is none yet.
func (q *question) next(answer reply) ([]byte, error) {
	if q.pending != nil {
		q.pending <- answer
		q.pending = nil
	}
	select {
	case e := <-q.events:
		if q.pending = e.replies; e.err != nil {
			return nil, e.err
		}
		return json.Marshal(e)
	case <-q.ended:
		return nil, errors.New("the question has been answered")
	case <-time.After(pollDelay):
		return nil, nil
	}
}

//export delingo_ask
func delingo_ask(name, text C.delingo_string_t, function C.delingo_function_t, data unsafe.Pointer, asked *C.delingo_question_t) C.bool {
	return succeeds(func() error {
		work := commands[C.GoString(name)]
		if work == nil {
			return fmt.Errorf("there is no command %q", C.GoString(name))
		}
		r, err := parseRequest(C.GoString(text))
		if err != nil {
			return err
		}
		q := &question{events: make(chan event), ended: make(chan struct{})}
		q.ctx, q.cancel = context.WithCancel(context.Background())
		*asked = C.delingo_question_t(cgo.NewHandle(q))
		go q.run(work, r, hostFunctions(function, data))
		return nil
	})
}

//export delingo_next
func delingo_next(asked C.delingo_question_t, text C.delingo_string_t, next **C.char) C.bool {
	return succeeds(func() error {
		*next = nil
		var answer reply
		if text != nil {
			if err := json.Unmarshal([]byte(C.GoString(text)), &answer); err != nil {
				return fmt.Errorf("cannot read the reply: %w", err)
			}
		}
		encoded, err := cgo.Handle(asked).Value().(*question).next(answer)
		if encoded != nil {
			*next = C.CString(string(encoded))
		}
		return err
	})
}

//export delingo_close
func delingo_close(asked C.delingo_question_t) {
	if asked == 0 {
		return
	}
	q := cgo.Handle(asked).Value().(*question)
	cgo.Handle(asked).Delete()
	q.cancel()
	// A grounder may be left behind, but not inside the host's code.
	q.calling.Lock()
	q.calling.Unlock() //nolint:staticcheck // Waiting is all that is wanted.
	<-q.ended
}
