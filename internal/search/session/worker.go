package session

import (
	"context"
	"sync"
)

// A worker runs a method in a goroutine of its own, so that it can be paused anywhere, even inside the grounder.
// Unless it runs side by side with the loop, just one of the two runs at a time, and every run is the same.
type worker[F any] struct {
	ctx        context.Context
	cancel     func()
	sideBySide bool
	// grants passes the turn to the method, and pauses passes it back. done is closed when the method has returned.
	grants       chan int
	pauses, done chan struct{}
	credit       int
	cleanUps     []func()

	mutex    sync.Mutex
	findings F
}

func startWorker[F any](ctx context.Context, sideBySide bool, method func(context.Context, *worker[F])) *worker[F] {
	w := &worker[F]{sideBySide: sideBySide, grants: make(chan int), pauses: make(chan struct{}), done: make(chan struct{})}
	w.ctx, w.cancel = context.WithCancel(ctx)
	go func() {
		defer close(w.done)
		if sideBySide || w.await() == nil {
			method(w.ctx, w)
		}
	}()
	return w
}

// grant lets the method do some more work, and returns what it has found.
func (w *worker[F]) grant(work int) F {
	if !w.sideBySide {
		select {
		case w.grants <- work:
			select {
			case <-w.pauses:
			case <-w.done:
			}
		case <-w.done:
		}
	}
	w.mutex.Lock()
	defer w.mutex.Unlock()
	return w.findings
}

// stop waits for the method to return, and frees what it has left.
func (w *worker[F]) stop() {
	w.cancel()
	<-w.done
	for _, cleanUp := range w.cleanUps {
		cleanUp()
	}
	w.cleanUps = nil
}

// The rest is for the method to call.

func (w *worker[F]) await() error {
	select {
	case work := <-w.grants:
		w.credit += work
	case <-w.ctx.Done():
	}
	return w.ctx.Err()
}

func (w *worker[F]) pause() error {
	select {
	case w.pauses <- struct{}{}:
	case <-w.ctx.Done():
	}
	return w.await()
}

// spend accounts for work, and waits until that is covered.
func (w *worker[F]) spend(work int) error {
	for w.credit -= work; w.credit < 0 && !w.sideBySide; {
		if err := w.pause(); err != nil {
			return err
		}
	}
	return w.ctx.Err()
}

// publish replaces the findings. If they are urgent, the loop gets its turn at once.
func (w *worker[F]) publish(findings F, urgent bool) {
	w.mutex.Lock()
	w.findings = findings
	w.mutex.Unlock()
	if urgent && !w.sideBySide {
		_ = w.pause()
	}
}

func (w *worker[F]) atStop(cleanUp func()) { w.cleanUps = append(w.cleanUps, cleanUp) }
