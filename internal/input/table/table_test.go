package table_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/input/table"
)

// read describes each case as "name: activity@second ...".
func read(text string, options table.Options) (cases, notes string, err error) {
	options.Wanted, options.IsSignal = func(string) bool { return true }, func(name string) bool { return name == "step" }
	options.Note = func(message string) { notes += message }
	found, err := table.Read(context.Background(), "log", text, options)
	if err != nil {
		return "", notes, err
	}
	for _, c := range found.Cases {
		cases += c.Name + ":"
		for _, row := range c.Rows {
			if found.Activity != nil {
				cases += " " + found.Activity.Values[found.Activity.Cells[row]].Text
			}
			if found.Times != nil {
				cases += fmt.Sprint("@", found.Times[row].Seconds-found.Times[c.Rows[0]].Seconds)
			}
		}
		cases += ";"
	}
	return cases, notes, nil
}

const rows = "1,Käufer,20\n2,b,5\n1,a,10\n"

var layouts = []string{
	"case,activity,timestamp\n" + rows,
	"case:concept:name,concept:name,time:timestamp\n" + rows,
	"CASE ID;Activity;Complete Timestamp\n" + strings.ReplaceAll(rows, ",", ";"),
	"sep=|\ncaseId|event|timestamp\n" + strings.ReplaceAll(rows, ",", " | "),
	"Orders, \"all\", of May\t\t\nDate:\t1 May\n\t\t\ncase\tactivity\ttimestamp\t\n" + strings.ReplaceAll(rows, ",", "\t"),
	"# saved by Ann, Bo, and Cy\n\ncase,activity,timestamp,,\n,,\n1,Ka\u0308ufer,20,,\n\n2,b,5\ncase,activity,timestamp\n1,a,10",
	",note,timestamp,activity,case\n0,\"x,\ny\",20, \"Käufer\",1\n1,,5,b,2\n2,,10,a,1\n",
}

func TestLayoutsGiveTheSameCases(t *testing.T) {
	for _, text := range layouts {
		cases, notes, err := read(text, table.Options{})
		require.NoError(t, err, text)
		assert.Equal(t, []string{"1: a@0 Käufer@10;2: b@0;", ""}, []string{cases, notes}, text)
	}
	cases, _, err := read("order,what,when\n"+rows, table.Options{CaseColumn: "Order", ActivityColumn: "what", TimestampColumn: table.None})
	require.NoError(t, err)
	assert.Equal(t, "1: Käufer a;2: b;", cases)
}

func TestSpellingsOfDates(t *testing.T) {
	// The first is a day and an hour after the second.
	for _, pair := range []string{
		"2026-03-14 10:00;2026-03-13 09:00", "2026-03-14T10:00:00.250Z;2026-03-13t09:00:00z", "2026-03-14 12:00:00+02:00;2026-03-13 08:00:00-0100",
		"2026/3/14 1:00;2026/3/13", "14.03.2026 10:00;13.03.26 09:00", "13/03/2026 10:00;12/03/2026 09:00", "3/13/2026 1:00 PM;3/12/2026 12:00\u202fpm",
		"14-MAR-2026 10:00;13 March 2026 09:00", "Sat, 14 Mar 2026 10:00:00 GMT;Mar 13, 2026, 9:00 AM UTC", "20260314100000;20260313090000",
		"202603141000;202603130900",
		"1773482400;1773392400,5", "1773482400000;1773392400000", "2026-03-14 10:00:00,5;2026-03-13 09:00:00,1",
	} {
		later, earlier, _ := strings.Cut(pair, ";")
		cases, _, err := read("activity;timestamp\nb;"+later+"\na;"+earlier, table.Options{})
		if assert.NoError(t, err, pair) {
			assert.Equal(t, ": a@0 b@90000;", cases, pair)
		}
	}
	const ambiguous = "activity,date,time\na,03/04/2026,09:00\nb,04/03/2026,09:00"
	for order, expected := range map[string]string{"dmy": ": b@0 a@2592000;", "mdy": ": a@0 b@2592000;"} {
		cases, _, err := read(ambiguous, table.Options{DateOrder: order})
		require.NoError(t, err)
		assert.Equal(t, expected, cases)
	}
}

var messages = map[string]string{
	"\n\n":                                         "log:1:1: error: the table is empty",
	"case,activity\n":                              "log:1:1: error: the table has no row",
	"0,1\n1,0":                                     "log:1:1: error: expected the names of the columns",
	"Title\ncase,activity\n1,a,b":                  "log:3:1: error: this row has 3 cells",
	"a,b\n1,0\n1,0,1":                              "log:3:1: error: this row has 3 cells",
	"case,activity\n1,\"a\n2,b":                    "log:2:1: error: extraneous or missing \"",
	"case,activity\n1,a\n,b":                       `log:3:1: error: this row has nothing in the column "case"`,
	"Case,case,activity\n1,1,a":                    "two columns are called",
	"time\n03/04/2026":                             "log:2:1: error: the date \"03/04/2026\" is ambiguous",
	"time\n13/04/26":                               "--date-order dmy or --date-order ymd",
	"time\n13/04/2026\n04/13/2026":                 "log:3:1: error: the column \"time\" has \"04/13/2026\", which is not in the order",
	"time\n2026-02-30":                             "which is not a date",
	"time\n2026-01-01 09:00 CEST":                  "which is not a date",
	"time\n2026-01-01 09:00Z\n2026-01-01 09:00":    "has a time zone",
	"time\n1\nsoon":                                "which is not a number of seconds",
	"case,activity\n1,K\xe4ufer":                   "log:2:1: info: this is not UTF-8",
	"order,activity\n1,a":                          "so the table is one trace",
	"case,activity,when\n1,a,2026-01-01":           `--timestamp-column "when"`,
	"time,a\n0,1\n0,0":                             "each row is one time point",
	"a,b\n1,\n,\n,1":                               "log:3:1: info: an empty row is no time point",
	"timestamp;a\n1.200;1":                         "if it means thousands",
	"timestamp,a\n46023.375,1":                     "numbers of days",
	"case,activity,timestamp\n1,a,23:59\n1,b,0:01": "on one day",
}

func TestWhatIsWrongOrDoubtfulIsNamed(t *testing.T) {
	for text, message := range messages {
		_, notes, err := read(text, table.Options{})
		assert.Contains(t, fmt.Sprint(notes, err), message, text)
	}
}

func TestADateAndATimeOfDayInTwoColumnsAreOneTimestamp(t *testing.T) {
	for _, header := range []string{"date,time", "date,start time", "Start Date,Start Time", "date,hour", "when,time"} {
		cases, notes, err := read("activity,"+header+"\na,2026-03-13,09:00\nb,2026-03-14,10:00", table.Options{})
		require.NoError(t, err, header)
		assert.Equal(t, []string{": a@0 b@90000;", ""}, []string{cases, notes}, header)
	}
}

func TestAnUnusedColumnThatLooksLikeTheTimeIsNamed(t *testing.T) {
	for _, text := range []string{"case,activity,minutes\n1,a,0", "case,activity,date,created\n1,a,2026-03-13,2026-03-13 09:00"} {
		_, notes, err := read(text, table.Options{})
		require.NoError(t, err)
		assert.Regexp(t, `--timestamp-column "minutes"|"created" has the time`, notes)
	}
}

func TestASignalIsNoTimestamp(t *testing.T) {
	cases, _, err := read("step,activity\n1,a\n0,b", table.Options{})
	require.NoError(t, err)
	assert.Equal(t, ": a b;", cases)
}

// FuzzRead wants an error with a place, or each row in exactly one case, whose clock never falls.
func FuzzRead(f *testing.F) {
	for _, text := range layouts {
		f.Add(text)
	}
	for text := range messages {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		found, err := table.Read(t.Context(), "log", text, table.Options{
			Wanted: func(string) bool { return true }, IsSignal: func(string) bool { return false }, Note: func(string) {},
		})
		if err != nil {
			require.Regexp(t, `^log:\d+:1: error: `, err.Error())
			return
		}
		seen := map[int32]bool{}
		for _, c := range found.Cases {
			require.NotEmpty(t, c.Rows)
			for i, row := range c.Rows {
				require.False(t, seen[row])
				seen[row] = true
				require.True(t, i == 0 || found.Times == nil || found.Times[c.Rows[i-1]].Seconds <= found.Times[row].Seconds)
			}
		}
		require.Len(t, found.Columns[0].Cells, len(seen))
	})
}
