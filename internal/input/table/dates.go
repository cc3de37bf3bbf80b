package table

import (
	"regexp"
	"slices"
	"strings"
	"time"
)

// DateOrders are the orders of day, month and year that a date in figures can have.
var DateOrders = []string{"dmy", "mdy", "ymd"}

// These are layouts of package time. A date of plainDates has one meaning, and one of orderedDates has one for each order.
var (
	plainDates = []string{
		"2006-1-2", "2006/1/2", "2006.1.2", "20060102", "2 Jan 2006", "2 January 2006", "2. Jan 2006", "2. January 2006", "2-Jan-2006",
		"2/Jan/2006", "2-Jan-06", "2 Jan 06", "Jan 2, 2006", "January 2, 2006", "Jan 2 2006", "January 2 2006",
	}
	orderedDates = map[string][]string{
		"dmy": {"2/1/2006", "2-1-2006", "2.1.2006", "2/1/06", "2-1-06", "2.1.06"},
		"mdy": {"1/2/2006", "1-2-2006", "1/2/06", "1-2-06"},
		"ymd": {"06/1/2", "06-1-2"},
	}
	timesOfDay = []string{"15:04:05", "15:04", "3:04:05 PM", "3:04 PM", "3:04:05PM", "3:04PM", "150405"}
	// Other names of zones are left out: package time would take one that it does not know for UTC.
	zones = []string{"", "Z07:00", "Z0700", "Z07", " Z07:00", " Z0700", " UTC", " GMT", " -0700 UTC"}
)

// spelling is a layout, and whether that has a zone.
type spelling struct {
	layout string
	zoned  bool
}

// dateParser tries the spellings that have fitted before first.
type dateParser struct{ spellings []spelling }

// newDateParser returns a parser of the dates that have one meaning, or one in this order.
func newDateParser(order string) *dateParser {
	p := &dateParser{}
	for _, date := range slices.Concat(plainDates, orderedDates[order]) {
		p.spellings = append(p.spellings, spelling{layout: date})
		for _, between := range []string{" ", "T", ", "} {
			for _, clock := range timesOfDay {
				for _, zone := range zones {
					p.spellings = append(p.spellings, spelling{date + between + clock + zone, zone != ""})
				}
			}
		}
	}
	return p
}

var weekday = regexp.MustCompile(`^(MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*,? `)

func (p *dateParser) parse(text string) (moment time.Time, zoned, ok bool) {
	if strings.ContainsFunc(text, func(r rune) bool { return r > 'Z' }) {
		text = strings.Join(strings.Fields(strings.ToUpper(text)), " ")
	}
	if text != "" && text[0] > '9' {
		text = weekday.ReplaceAllString(text, "")
	}
	for i, s := range p.spellings {
		if moment, err := time.Parse(s.layout, text); err == nil {
			copy(p.spellings[1:], p.spellings[:i])
			p.spellings[0] = s
			return moment, s.zoned, true
		}
	}
	return moment, false, false
}

// isDate reports that a text, which is no mere number, is a date in some order.
func isDate(text string) bool {
	return strings.ContainsAny(text, "0123456789") && !decimal.MatchString(text) && slices.ContainsFunc(DateOrders, func(order string) bool {
		_, _, ok := newDateParser(order).parse(text)
		return ok
	})
}

var timeOfDay = regexp.MustCompile(`^\d\d?:\d\d(:\d\d([.,]\d+)?)?(\pZ?[AaPp][Mm])?$`)

func isTimeOfDay(text string) bool { return timeOfDay.MatchString(text) }
