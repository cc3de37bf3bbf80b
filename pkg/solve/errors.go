package solve

import (
	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/diagnostic"
)

// describedError has the wording that users see, and still matches its cause.
type describedError struct{ error }

func (e describedError) Error() string { return diagnostic.Describe(e.error) }

func (e describedError) Unwrap() error { return e.error }

func described(err error) error {
	if err == nil {
		return nil
	}
	return describedError{err}
}

func guarded(work func() error) error { return described(clingo.Guard(work)) }
