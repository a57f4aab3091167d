package export

import (
	"strings"
	"testing"
	"time"
	"unicode/utf8"
)

func TestACalendarIsFoldedAndEscaped(t *testing.T) {
	start := time.Date(2025, 12, 31, 23, 0, 0, 0, time.FixedZone("", -3*3600))
	long := strings.Repeat("泵", 60)
	text := string(Calendar("Plan", start, []Event{
		{ID: "1", Start: start, Summary: "a,b;c\\\r\nEND:VEVENT", Description: long},
		{ID: "2", Start: start, End: start.Add(90 * time.Minute)},
	}))
	for line := range strings.SplitSeq(strings.TrimSuffix(text, "\r\n"), "\r\n") {
		if len(line) > 75 || !utf8.ValidString(line) || strings.ContainsAny(line, "\r\n") {
			t.Errorf("the line %q", line)
		}
	}
	for _, want := range []string{`SUMMARY:a\,b\;c\\  END:VEVENT`, "DESCRIPTION:" + long, "DTSTART;VALUE=DATE:20251231\r\nDTEND;VALUE=DATE:20260101",
		"DTSTART:20260101T020000Z\r\nDTEND:20260101T033000Z"} {
		if !strings.Contains(strings.ReplaceAll(text, "\r\n ", ""), "\r\n"+want+"\r\n") {
			t.Errorf("%q is not in\n%s", want, text)
		}
	}
}

func TestAnEmptyCalendarHoldsAComponent(t *testing.T) {
	text := string(Calendar("Plan", time.Time{}, nil))
	if !strings.HasSuffix(text, "END:STANDARD\r\nEND:VTIMEZONE\r\nEND:VCALENDAR\r\n") || strings.Contains(text, "VEVENT") {
		t.Errorf("got %s", text)
	}
}
