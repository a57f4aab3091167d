package export

import (
	"bytes"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"overhaul/ui/internal/report"
)

// Event is one entry of a calendar. With no End it takes the whole day of its Start.
type Event struct {
	ID                   string
	Sequence             int // how often it has moved
	Start, End           time.Time
	Summary, Description string
}

// Calendar writes events as an iCalendar file (RFC 5545). Times are in UTC, which needs no table of zones.
func Calendar(name string, made time.Time, events []Event) []byte {
	const instant, date = "20060102T150405Z", "20060102"
	var out bytes.Buffer
	escaper := strings.NewReplacer(`\`, `\\`, ";", `\;`, ",", `\,`)
	text := func(text string) string { return escaper.Replace(report.Spelt(text)) }
	write := func(lines ...string) {
		for _, line := range lines {
			fold(&out, line)
		}
	}
	write("BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//overhaul//plan//EN", "X-WR-CALNAME:"+text(name))
	if len(events) == 0 { // a calendar must hold a component, and a time zone shows nothing
		write("BEGIN:VTIMEZONE", "TZID:UTC", "BEGIN:STANDARD", "DTSTART:19700101T000000",
			"TZOFFSETFROM:+0000", "TZOFFSETTO:+0000", "END:STANDARD", "END:VTIMEZONE")
	}
	for _, e := range events {
		write("BEGIN:VEVENT", "UID:"+text(e.ID), "DTSTAMP:"+made.UTC().Format(instant))
		write("SEQUENCE:" + strconv.Itoa(e.Sequence))
		if e.End.IsZero() {
			next := time.Date(e.Start.Year(), e.Start.Month(), e.Start.Day()+1, 0, 0, 0, 0, time.UTC)
			write("DTSTART;VALUE=DATE:"+e.Start.Format(date), "DTEND;VALUE=DATE:"+next.Format(date))
		} else {
			write("DTSTART:"+e.Start.UTC().Format(instant), "DTEND:"+e.End.UTC().Format(instant))
		}
		write("SUMMARY:"+text(e.Summary), "DESCRIPTION:"+text(e.Description), "END:VEVENT")
	}
	write("END:VCALENDAR")
	return out.Bytes()
}

// fold breaks a line into pieces of at most 75 bytes, and never inside a character.
func fold(out *bytes.Buffer, line string) {
	for room := 75; len(line) > room; room = 74 {
		for !utf8.RuneStart(line[room]) {
			room--
		}
		out.WriteString(line[:room] + "\r\n ")
		line = line[room:]
	}
	out.WriteString(line + "\r\n")
}
