package cli

import (
	"fmt"
	"io"
	"strings"
	"time"
	"unicode"

	"github.com/dustin/go-humanize"
	"github.com/schollz/progressbar/v3"

	"github.com/delingo/delingo/internal/harness/sweep"
)

// sweepProgress prints a line for each run. The time left is in a bar below them
// on a terminal, and elsewhere on each line.
type sweepProgress struct {
	out                  io.Writer
	bar                  *progressbar.ProgressBar
	start                time.Time
	resumed, done, total int
}

func (p *sweepProgress) Begin(done, total int) {
	p.start, p.resumed, p.done, p.total = time.Now(), done, done, total
	if done > 0 && done < total {
		p.Note(fmt.Sprintf("resuming after %d of %d runs", done, total))
	}
	if isTerminal(p.out) && done < total {
		p.bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(p.out), progressbar.OptionShowCount(),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false), progressbar.OptionSetWidth(30),
			progressbar.OptionClearOnFinish())
		_ = p.bar.Set(done)
	}
}

func (p *sweepProgress) Recorded(record sweep.Record) {
	p.done++
	line := fmt.Sprintf("[%d/%d] %s: %s, %.2f s, %s", p.done, p.total, record.Key, record.Answer(), record.Time, humanize.Bytes(uint64(record.Memory)))
	if record.Message != "" {
		line += "; " + record.Message
	}
	perRun := time.Since(p.start) / time.Duration(p.done-p.resumed)
	left := fmt.Sprintf("about %s left", (perRun * time.Duration(p.total-p.done)).Round(time.Second))
	if p.bar != nil {
		p.bar.Describe(left)
		_ = p.bar.Set(p.done)
	} else if p.done < p.total {
		line += " (" + left + ")"
	}
	p.Note(line)
}

func (p *sweepProgress) Note(message string) {
	p.end()
	// A sweep's work is in its file, so it goes on if nobody reads this.
	_, _ = fmt.Fprintln(p.out, printable(message))
	if p.bar != nil && p.done < p.total {
		_ = p.bar.RenderBlank()
	}
}

func (p *sweepProgress) end() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}

// printable keeps names and other programs' messages from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
