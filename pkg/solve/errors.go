package solve

import "github.com/delingo/delingo/internal/solver/diagnostic"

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

// answer passes on what came of a question: a result or an error, never both.
func answer[T, Found any](found *Found, err error) (*T, error) {
	if err != nil {
		return nil, described(err)
	}
	return convert[*T](found), nil
}
