package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// None is the name that [Options] give for a column that the table lacks.
const None = "none"

// role is what a column can stand for. Its usual names are folded, and the earlier ones win.
type role struct {
	flag  string
	usual []string
}

var (
	caseRole     = role{"--case-column", strings.Fields("caseconceptname caseid case casename casekey traceid trace processinstanceid")}
	activityRole = role{"--activity-column", strings.Fields("conceptname activity activityname eventname event action task")}
	timeRole     = role{"--timestamp-column", strings.Fields("timetimestamp timestamp completetimestamp endtimestamp completetime endtime " +
		"eventtime datetime time date starttimestamp starttime timepoint timestep step")}
)

// Fold returns the same text for names that differ only in letter case, in how accents are stored,
// and in what parts their words: "Case ID", "case_id" and "caseId". It keeps "1.5" apart from "15", and "A-" from "A".
func Fold(name string) string {
	letters := []rune(norm.NFC.String(strings.ToLower(name)))
	var folded strings.Builder
	for i, r := range letters {
		partsWords := (unicode.IsSpace(r) || strings.ContainsRune("_-:./", r)) && 0 < i && i+1 < len(letters) &&
			unicode.IsLetter(letters[i-1]) && (unicode.IsLetter(letters[i+1]) || unicode.IsDigit(letters[i+1]))
		if !partsWords {
			folded.WriteRune(r)
		}
	}
	return folded.String()
}

// isKnown reports that a name is likely to be that of a column.
func (o *Options) isKnown(name string) bool {
	folded := Fold(name)
	return name != "" && slices.Contains(slices.Concat(caseRole.usual, activityRole.usual, timeRole.usual,
		[]string{Fold(o.CaseColumn), Fold(o.ActivityColumn), Fold(o.TimestampColumn)}), folded)
}

// find returns the column that has a role, or nil. given is the name that the options have for it.
func (r *reader) find(role role, given string) (*Column, error) {
	names := role.usual
	if given != "" {
		names = []string{Fold(given)}
	}
	for _, name := range names {
		matching := slices.DeleteFunc(slices.Clone(r.Columns), func(c *Column) bool {
			return Fold(c.Name) != name || given == "" && r.options.IsSignal(c.Name)
		})
		if i := slices.IndexFunc(matching, func(c *Column) bool { return c.Name == given }); i >= 0 {
			return matching[i], nil
		}
		switch len(matching) {
		case 0:
		case 1:
			return matching[0], nil
		default:
			return nil, r.errorAt(r.header.line, "two columns are called %q; rename one, or give %s", matching[0].Name, role.flag)
		}
	}
	if given != "" && given != None {
		return nil, r.errorAt(r.header.line, "%s: there is no column %q; the header has %.200q", role.flag, given, r.header.cells)
	}
	return nil, nil
}

// findRoles sets the columns for case, activity and timestamp.
func (r *reader) findRoles() (err error) {
	if r.cases, err = r.find(caseRole, r.options.CaseColumn); err != nil {
		return err
	}
	if r.Activity, err = r.find(activityRole, r.options.ActivityColumn); err != nil {
		return err
	}
	if r.time, err = r.find(timeRole, r.options.TimestampColumn); err != nil {
		return err
	}
	if r.time == nil || r.options.TimestampColumn != "" || len(r.sample) == 0 {
		return nil
	}
	return r.completeTime()
}

// completeTime looks for the other half of a timestamp that is only a date, or only a time of day.
func (r *reader) completeTime() (err error) {
	others := func(has func(string) bool) []*Column {
		return slices.DeleteFunc(slices.Clone(r.Columns), func(c *Column) bool { return c == r.time || !has(c.of(r.sample[0])) })
	}
	isDay := func(text string) bool { return isDate(text) && !strings.Contains(text, ":") }
	switch first := r.time.of(r.sample[0]); {
	case isTimeOfDay(first):
		// "Start Date" goes with "Start Time".
		r.date, err = r.find(role{timeRole.flag, []string{strings.Replace(Fold(r.time.Name), "time", "date", 1), "date", "day"}}, "")
		if r.date == r.time {
			r.date = nil
		}
		if days := others(isDay); r.date == nil && len(days) == 1 {
			r.date = days[0]
		}
	case isDay(first):
		finer := others(func(text string) bool { return isTimeOfDay(text) || isDate(text) && !isDay(text) })
		if len(finer) == 1 && isTimeOfDay(finer[0].of(r.sample[0])) && timeOfDayName.MatchString(Fold(finer[0].Name)) {
			r.date, r.time = r.time, finer[0]
		} else if len(finer) > 0 {
			r.note(r.header.line, "the timestamps in the column %q are whole days; if the column %q has the time, give %s or name it \"time\"",
				r.time.Name, finer[0].Name, timeRole.flag)
		}
	}
	return err
}

var (
	timeOfDayName = regexp.MustCompile(`time|hour|clock`)
	// elapsedName matches names such as "minutes" and "time (ms)".
	elapsedName = regexp.MustCompile(`^(time|clock|elapsed|tick|(milli)?second|minute|hour|day|(t|ts|ms|sec|min)$)`)
)

// identifier matches names such as "order_id" and "RunID".
var identifier = regexp.MustCompile(`(?i:(^|[ _-])(id|no|nr|run))$|[a-z]I[Dd]$`)

// noteMissingRoles speaks up where a column with an unusual name may have been meant for a role.
func (r *reader) noteMissingRoles() {
	if r.cases == nil && r.options.CaseColumn == "" {
		if slices.ContainsFunc(r.Columns, func(c *Column) bool {
			return c != r.Activity && c != r.time && c != r.date && !r.options.IsSignal(c.Name) && (r.Activity != nil || identifier.MatchString(c.Name))
		}) {
			r.note(r.header.line, "no column has a usual name for the case, so the table is one trace; if it has many, give %s NAME", caseRole.flag)
		}
	}
	if r.time == nil && r.options.TimestampColumn == "" && len(r.sample) > 0 {
		if i := slices.IndexFunc(r.Columns, func(c *Column) bool {
			first := c.of(r.sample[0])
			return isDate(first) || elapsedName.MatchString(Fold(c.Name)) && !r.options.IsSignal(c.Name) && (decimal.MatchString(first) || isTimeOfDay(first))
		}); i >= 0 {
			r.note(r.header.line, "the rows are taken in the file's order, and windows count rows; to go by their times, give %s %q",
				timeRole.flag, r.Columns[i].Name)
		}
	}
}
