package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"
)

// clingo's values of --outf.
const (
	formatText        = 0
	formatCompetition = 1
	formatJSON        = 2
	formatNone        = 3
)

// printLevel is a value in --quiet. A thing is printed if its own level is at least the one asked for.
type printLevel int

const (
	printAll printLevel = iota
	// printBest is for each horizon's last, and for every model that is proved optimal.
	printBest
	printNone
)

// style is how solve prints.
type style struct {
	format               uint
	models, costs, calls printLevel
	terse, stats         bool
	// An atom stands between the two affixes.
	atomPrefix, atomSuffix, separator string
	// telingo asks for telingo's output.
	telingo bool
	// warned reports whether anything has gone to standard error.
	warned func() bool
	// showsProgress says that the progress line is on the same screen.
	showsProgress bool
	// timeline is set to print one time point a line.
	timeline timeline
	start    time.Time
}

// readFormat reads --outf for the commands that clingo does not have.
func readFormat(c *cli.Context) (format uint, err error) {
	if format = c.Uint("outf"); format != formatText && format != formatJSON && format != formatNone {
		err = fmt.Errorf("--outf must be 0 (text), 2 (JSON) or 3 (none), but is %d", format)
	}
	return format, err
}

func readStyle(c *cli.Context) (s style, err error) {
	s = style{
		format: c.Uint("outf"), calls: printNone, stats: wantsStatistics(c),
		separator: strings.NewReplacer(`\n`, "\n", `\t`, "\t", `\v`, "\v", `\\`, `\`).Replace(c.String("out-ifs")),
	}
	if s.format > formatNone {
		return s, fmt.Errorf("--outf must be 0 (text), 1 (competition), 2 (JSON) or 3 (none), but is %d", s.format)
	}
	if s.format == formatCompetition {
		s.models, s.costs, s.atomSuffix = printBest, printBest, "."
	}
	if c.IsSet("verbose") {
		level, err := strconv.ParseUint(c.String("verbose"), 10, 32)
		if err != nil {
			return s, fmt.Errorf("--verbose must be a number, but is %q", c.String("verbose"))
		}
		s.terse = level == 0
	}
	if c.IsSet("out-atomf") {
		err = s.readAtomFormat(c.String("out-atomf"))
	}
	if err == nil && c.IsSet("quiet") {
		err = s.readQuiet(c.String("quiet"))
	}
	return s, err
}

func wantsStatistics(c *cli.Context) bool {
	level, _, _ := strings.Cut(c.String("stats"), ",")
	return c.IsSet("stats") && level != "0"
}

func (s *style) readAtomFormat(format string) error {
	// No argument can hold a NUL, so that can mark the atom's place.
	parts := strings.Split(strings.NewReplacer("%%", "%", "%s", "\x00", "%0", "\x00").Replace(format), "\x00")
	if len(parts) != 2 {
		return errors.New("--out-atomf needs one %s")
	}
	s.atomPrefix, s.atomSuffix = parts[0], parts[1]
	return nil
}

func (s *style) readQuiet(text string) error {
	fields, levels := strings.Split(text, ","), []*printLevel{&s.models, &s.costs, &s.calls}
	if len(fields) == 1 {
		fields = append(fields, fields[0])
	}
	for i, field := range fields {
		level, err := strconv.ParseUint(field, 10, 8)
		if err != nil || i >= len(levels) {
			return fmt.Errorf("--quiet takes MODELS[,COSTS[,CALLS]], each 0 (all), 1 (last) or 2 (none), but got %q", text)
		}
		*levels[i] = min(printLevel(level), printNone)
	}
	return nil
}
