package solve

import (
	"context"
	"sync"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/diagnostic"
)

// patience is how long interrupted work may take to wind down.
const patience = 400 * time.Millisecond

// A gate stands between a caller and work that it may have to leave behind:
// reading input, a join in the grounder and clasp's preprocessing cannot be
// interrupted. Callbacks and results pass through it one at a time, and never
// once the caller has returned.
type gate struct {
	mutex  sync.Mutex
	closed bool
}

// pass runs f, unless the caller is gone.
func (g *gate) pass(f func()) bool {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if !g.closed {
		f()
	}
	return !g.closed
}

// warner passes each message on once, though many horizons may repeat it. to may be nil.
func (g *gate) warner(to func(message string)) func(message string) {
	warned := map[string]bool{}
	return func(message string) {
		g.pass(func() {
			if !warned[message] && to != nil {
				warned[message] = true
				to(diagnostic.Tidy(message))
			}
		})
	}
}

// run returns work's error, or ctx's if work outlasts it for too long.
func (g *gate) run(ctx context.Context, work func() error) error {
	done := make(chan error, 1)
	go func() { done <- clingo.Guard(work) }()
	defer g.pass(func() { g.closed = true })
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
