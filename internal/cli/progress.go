package cli

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/delingo/delingo/pkg/solve"
)

const progressInterval = 200 * time.Millisecond

// progress keeps a line with the horizon and the time on a terminal, and takes
// it away whenever something else is written. Elsewhere, and before begin, it does nothing.
type progress struct {
	mutex    sync.Mutex
	terminal io.Writer
	start    time.Time
	horizon  int
	// best is the horizon of the shortest plan so far, plus one.
	best    int
	visible bool
	timer   *time.Timer
}

func isTerminal(writer io.Writer) bool {
	file, ok := writer.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

func (p *progress) begin(stderr io.Writer, start time.Time) {
	if isTerminal(stderr) {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.terminal, p.start, p.timer = stderr, start, time.AfterFunc(progressInterval, p.draw)
	}
}

func (p *progress) show(horizon int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.horizon = horizon
}

func (p *progress) note(call solve.Call) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if call.Status == solve.Satisfiable {
		p.best = call.Horizon + 1
	}
}

func (p *progress) draw() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.terminal != nil {
		line := fmt.Sprintf("horizon %d", p.horizon)
		if p.horizon < p.best {
			line = fmt.Sprintf("the shortest plan has a horizon from %d to %d", p.horizon, p.best-1)
		}
		_, _ = fmt.Fprintf(p.terminal, "\r\x1b[K%s, %.1fs", line, time.Since(p.start).Seconds())
		p.visible = true
		p.timer.Reset(progressInterval)
	}
}

func (p *progress) erase() {
	if p.visible {
		_, _ = io.WriteString(p.terminal, "\r\x1b[K")
		p.visible = false
	}
}

func (p *progress) stop() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.erase()
	p.terminal = nil
}

// around returns a writer whose output does not mix with the line.
func (p *progress) around(writer io.Writer) io.Writer { return erasingWriter{p, writer} }

type erasingWriter struct {
	progress *progress
	writer   io.Writer
}

func (w erasingWriter) Write(data []byte) (int, error) {
	w.progress.mutex.Lock()
	defer w.progress.mutex.Unlock()
	w.progress.erase()
	return w.writer.Write(data)
}
