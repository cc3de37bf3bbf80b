package trace

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/delingo/delingo/internal/input/textfile"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// readJSON reads the output of --outf=2, which begins at an offset.
func readJSON(ctx context.Context, source Source, start int) (*Trace, error) {
	var output struct {
		Call []struct {
			Horizon   *uint32
			Witnesses []struct{ Value []string }
		}
	}
	decoder := json.NewDecoder(strings.NewReader(source.Text[start:]))
	if err := decoder.Decode(&output); err != nil {
		return nil, jsonError(source, start, err, "the JSON of --outf=2")
	}
	if output.Call == nil {
		return nil, fmt.Errorf(`%s: error: this is no trace: it is JSON, but neither a solver's output nor a list of time points such as [["a"], ["a", "b"]]`, source.Name)
	}
	if json.Valid([]byte(source.Text[start+int(decoder.InputOffset()):])) {
		return nil, fmt.Errorf("%s: error: the file has the output of more than one run", source.Name)
	}
	trace := &Trace{}
	var atoms []string
	for i, call := range output.Call {
		for _, witness := range call.Witnesses {
			atoms, trace.Answers, trace.Call, trace.Horizon = witness.Value, trace.Answers+1, i, Unstated
			if call.Horizon != nil {
				trace.Horizon = int(*call.Horizon)
			}
		}
	}
	if trace.Answers == 0 {
		return nil, fmt.Errorf("%s: error: this output has no answer to check", source.Name)
	}
	// The decoder has replaced the bytes that are not UTF-8.
	if strings.ContainsRune(strings.Join(atoms, ""), utf8.RuneError) && !utf8.ValidString(source.Text) {
		return nil, fmt.Errorf("%s: error: %w", source.Name, errNotUTF8)
	}
	for _, atom := range atoms {
		if _, err := trace.addAtoms(ctx, source, atom, Unstated); err != nil {
			return nil, fmt.Errorf("%s: error: in the last witness: %w", source.Name, err)
		}
	}
	return trace, ctx.Err()
}

// jsonError gives an error of the decoder, which began at an offset, its place.
func jsonError(source Source, start int, err error, expected string) error {
	offset := len(source.Text)
	var syntax *json.SyntaxError
	var mismatch *json.UnmarshalTypeError
	if errors.As(err, &syntax) {
		offset = start + int(syntax.Offset) - 1
	} else if errors.As(err, &mismatch) {
		offset, err = start+int(mismatch.Offset)-1, fmt.Errorf("unexpected %s", mismatch.Value)
	}
	at := textfile.Position(source.Name, source.Text, max(0, min(offset, len(source.Text))))
	return diagnostic.Errorf(at, "this is not %s: %v", expected, err)
}
