package interrupt

import (
	"context"
	"sync"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// patience is how long interrupted work may take to wind down.
const patience = 400 * time.Millisecond

// A Caller waits for work that it may have to leave behind:
// reading input, a join in the grounder and clasp's preprocessing cannot be
// interrupted. Callbacks and results are delivered to it one at a time, and never
// once it has returned.
type Caller struct {
	mutex sync.Mutex
	gone  bool
}

// Deliver runs f, unless the caller is gone.
func (c *Caller) Deliver(f func()) bool {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if !c.gone {
		f()
	}
	return !c.gone
}

// Warner passes each message on once, though many horizons may repeat it. to may be nil.
func (c *Caller) Warner(to func(message string)) func(message string) {
	warned := map[string]bool{}
	return func(message string) {
		c.Deliver(func() {
			if !warned[message] && to != nil {
				warned[message] = true
				to(diagnostic.Tidy(message))
			}
		})
	}
}

// Await returns work's error, or ctx's if work outlasts it for too long.
func (c *Caller) Await(ctx context.Context, work func() error) error {
	done := make(chan error, 1)
	go func() { done <- clingo.Guard(work) }()
	defer c.Deliver(func() { c.gone = true })
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(patience):
		return ctx.Err()
	}
}

// Call runs work that has a result, and gives it a callback for warnings. The result is
// the zero value if work was left behind.
func Call[T any](ctx context.Context, onWarning func(string), work func(warn func(string)) (T, error)) (result T, err error) {
	caller := &Caller{}
	err = caller.Await(ctx, func() error {
		found, err := work(caller.Warner(onWarning))
		caller.Deliver(func() { result = found })
		return err
	})
	return result, err
}
