package export

import (
	"fmt"
	"strings"
)

// text collects output. Unlike a strings.Builder it does not copy hundreds of megabytes again and again as it grows.
type text struct {
	full    []string
	current strings.Builder
}

const chunkSize = 1 << 20

func (t *text) add(bytes []byte) {
	if t.current.Len()+len(bytes) > chunkSize {
		t.full = append(t.full, t.current.String())
		t.current.Reset()
		t.current.Grow(chunkSize)
	}
	t.current.Write(bytes)
}

func (t *text) addf(format string, arguments ...any) { t.add(fmt.Appendf(nil, format, arguments...)) }

func (t *text) String() string { return strings.Join(append(t.full, t.current.String()), "") }
