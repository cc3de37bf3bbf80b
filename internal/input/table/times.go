package table

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Time is a timestamp. Only differences between those of one table mean anything.
type Time struct {
	Seconds int64
	nanos   int32
}

func timeOf(moment time.Time) Time { return Time{moment.Unix(), int32(moment.Nanosecond())} }

func (t Time) compare(other Time) int {
	return cmp.Or(cmp.Compare(t.Seconds, other.Seconds), cmp.Compare(t.nanos, other.nanos))
}

var (
	decimal = regexp.MustCompile(`^(\d{1,19})(?:[.,](\d+))?$`)
	// compact matches 20260131, 202601310930 and 20260131093000.
	compact = regexp.MustCompile(`^((?:19|20)\d\d(?:0[1-9]|1[0-2])[0-3]\d)((?:[0-2]\d[0-5]\d)(?:[0-5]\d)?)?$`)
)

// readTimes reads the timestamps as the kind that the first one is, and sorts each case by them.
func (r *reader) readTimes(ctx context.Context) (err error) {
	switch first := r.stamps[0].Text; {
	case !slices.ContainsFunc(r.stamps, func(v Value) bool { return !compact.MatchString(v.Text) }):
		for i, stamp := range r.stamps {
			r.stamps[i].Text = stamp.Text[:8] + " " + (stamp.Text[8:] + "000000")[:6]
		}
		err = r.readDates(ctx)
	case decimal.MatchString(first):
		err = r.readNumbers()
	case isTimeOfDay(first):
		r.note(r.stamps[0].Line, "the timestamps have no date, so all are taken to be on one day")
		err = r.readDatesAfter(ctx, "2000-01-01 ")
	default:
		err = r.readDates(ctx)
	}
	if err != nil {
		return err
	}
	for _, c := range r.Cases {
		slices.SortStableFunc(c.Rows, func(a, b int32) int { return r.Times[a].compare(r.Times[b]) })
	}
	return nil
}

func (r *reader) unreadable(stamp Value, expected string) error {
	return r.errorAt(stamp.Line, "the column %q has %.60q, which is not %s; %s %s takes the rows in the file's order",
		r.time.Name, stamp.Text, expected, timeRole.flag, None)
}

func (r *reader) readNumbers() error {
	r.Times = make([]Time, len(r.stamps))
	grouped := -1
	for i, stamp := range r.stamps {
		whole, fraction, _ := strings.Cut(strings.Replace(stamp.Text, ",", ".", 1), ".")
		seconds, err := strconv.ParseUint(whole, 10, 62)
		if err != nil || strings.Trim(fraction, "0123456789") != "" {
			return r.unreadable(stamp, "a number of seconds, as the first timestamp is")
		}
		nanos, _ := strconv.Atoi((fraction + "000000000")[:9])
		if r.Times[i] = (Time{int64(seconds), int32(nanos)}); len(fraction) == 3 && len(whole) <= 3 && seconds > 0 && grouped < 0 {
			grouped = i
		}
	}
	if grouped >= 0 {
		r.note(r.stamps[grouped].Line, "taking %s as a decimal fraction; if it means thousands, write it without the mark", r.stamps[grouped].Text)
	}
	r.settleUnit()
	return nil
}

// settleUnit takes numbers as seconds, and says so where they look like something else.
func (r *reader) settleUnit() {
	const (
		// As seconds since 1970 this is past the year 5000, and as milliseconds it is in 1973.
		tooLate = 100_000_000_000
		// Spreadsheets count days, and these are the years 1982 and 2064.
		firstDay, lastDay = 30_000, 60_000
	)
	least, most := slices.MinFunc(r.Times, Time.compare).Seconds, slices.MaxFunc(r.Times, Time.compare).Seconds
	line, name := r.stamps[0].Line, r.time.Name
	switch {
	case least >= tooLate:
		unit, perSecond := 0, int64(1000)
		for least/perSecond >= tooLate {
			unit, perSecond = unit+1, perSecond*1000
		}
		r.note(line, "taking the column %q as %sseconds since 1970", name, [...]string{"milli", "micro", "nano"}[unit])
		for i, t := range r.Times {
			r.Times[i] = Time{t.Seconds / perSecond, int32((t.Seconds%perSecond*1e9 + int64(t.nanos)) / perSecond)}
		}
	case firstDay <= least && most <= lastDay:
		r.note(line, "taking the column %q as seconds; if it has a spreadsheet's numbers of days, format it as dates and save it again", name)
	case r.options.TimestampColumn == "" && !strings.Contains(Fold(name), "stamp") && !r.countsRows():
		r.note(line, "the column %q does not count the rows one by one: each row is one time point, and this column is its clock, in seconds", name)
	}
}

// countsRows reports that the timestamps of each case go up by one from row to row.
func (r *reader) countsRows() bool {
	for _, c := range r.Cases {
		for i, number := range c.Rows {
			if r.Times[number] != (Time{Seconds: r.Times[c.Rows[0]].Seconds + int64(i)}) {
				return false
			}
		}
	}
	return true
}

func (r *reader) readDates(ctx context.Context) error { return r.readDatesAfter(ctx, "") }

// readDatesAfter reads the whole column in each order of day, month and year, since one
// 31/01/2026 tells what 03/04/2026 means. The orders that fit must agree. Each text gets the prefix.
func (r *reader) readDatesAfter(ctx context.Context, prefix string) error {
	// The first reading allows only dates that need no order, as most are.
	orders := append([]string{""}, DateOrders...)
	if r.options.DateOrder != "" {
		orders = []string{r.options.DateOrder}
	}
	fitting, furthest := "", 0
	for _, order := range orders {
		times, err := r.datesIn(ctx, order, prefix)
		switch {
		case err != nil:
			return err
		case len(times) < len(r.stamps):
			furthest = max(furthest, len(times))
		case order == "":
			r.Times = times
			return nil
		case r.Times == nil:
			r.Times, fitting = times, order
		default:
			for i, stamp := range r.stamps {
				if times[i] != r.Times[i] {
					return r.errorAt(stamp.Line, "the date %q is ambiguous, and no other row tells the order of day, month and year; "+
						"give --date-order %s or --date-order %s", stamp.Text, fitting, order)
				}
			}
		}
	}
	switch stamp := r.stamps[furthest]; {
	case r.Times != nil:
		return nil
	case isDate(stamp.Text):
		return r.unreadable(stamp, "in the order of day, month and year that the rows above it or --date-order have")
	default:
		return r.unreadable(stamp, "a date such as 2026-01-31 09:30:00+01:00, or a number of seconds in a column of such")
	}
}

// datesIn returns the times up to the first that cannot be read in an order.
func (r *reader) datesIn(ctx context.Context, order, prefix string) ([]Time, error) {
	parser, times := newDateParser(order), make([]Time, 0, len(r.stamps))
	firstZoned := false
	for i, stamp := range r.stamps {
		moment, zoned, ok := parser.parse(prefix + stamp.Text)
		if !ok || ctx.Err() != nil {
			break
		}
		if i == 0 {
			firstZoned = zoned
		} else if zoned != firstZoned {
			return nil, r.errorAt(stamp.Line, "only one of %q and %q has a time zone, so the time between them is unknown; give all timestamps a zone, or none",
				r.stamps[0].Text, stamp.Text)
		}
		times = append(times, timeOf(moment))
	}
	return times, ctx.Err()
}
