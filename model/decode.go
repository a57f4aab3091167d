package model

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"overhaul/model/internal/charset"
)

// Format is the version of the scenario format that this package writes, and the latest that it reads.
const Format = 1

const maxScenarioBytes = 32 << 20

// readDocument parses the bytes of a file that holds a scenario or a lesson.
func readDocument(data []byte, kind string, limit int) (*document, error) {
	if len(data) > limit {
		return nil, &Error{Cause: fmt.Sprintf("the %s is too large; the limit is %d MB", kind, limit>>20)}
	}
	text, encoding, err := charset.Decode(data)
	if err != nil {
		return nil, &Error{Cause: err.Error()}
	}
	d, err := parseDocument(text)
	if err != nil {
		return nil, err
	}
	d.crlf = bytes.Contains(data, []byte("\r\n"))
	if encoding == charset.Windows1252 {
		d.notes = append(d.notes, "The "+kind+" is not UTF-8, so it was read as Windows-1252. Check its accents.")
	}
	return d, nil
}

// Decode reads a scenario from TOML. It refuses unknown and missing keys, and values outside their
// range, but a required key of [cost] that is left out is an unknown cost. Call Validate, after any further
// settings, to check that the costs are known and how the fields go together.
func Decode(data []byte) (*Scenario, error) {
	d, err := readDocument(data, "scenario", maxScenarioBytes)
	if err != nil {
		return nil, err
	}
	s, err := d.scenario()
	fault, ok := errors.AsType[*Error](err)
	if ok {
		given, ok := d.entry(fault.Key)
		if ok {
			fault.Line = given.line
		}
	}
	return s, err
}

// Notes says what the user should know about how the scenario's file was read, and about its last edit.
func (s *Scenario) Notes() (notes []string) {
	if s.source != nil {
		notes = append(notes, s.source.notes...)
	}
	if s.note != "" {
		notes = append(notes, s.note)
	}
	return notes
}

// Noting returns a copy of s whose Notes end with text, until its next edit.
func (s *Scenario) Noting(text string) *Scenario {
	noted := s.clone()
	noted.note = text
	return noted
}

func (d *document) scenario() (*Scenario, error) {
	s, err := d.blank()
	if err != nil {
		return nil, err
	}
	settings := d.newParts("", "")
	for _, e := range d.entries {
		if e.Key != "format" && e.Key != "study" {
			settings = append(settings, e.Setting)
		}
	}
	_, err = s.apply(settings)
	if err != nil {
		return nil, err
	}
	for _, f := range s.givenFields() {
		_, given := d.index[f.Key]
		given = given || d.tables[f.Key] > 0 && f.countsParts
		switch {
		case f.isCost() && (!given || s.holdsStandIn(f)):
			f.slot.put(nil)
		case f.Required && !given:
			return nil, f.missing()
		}
	}
	s.source = d
	return s, nil
}

func (f Field) missing() error {
	if f.countsParts {
		return Errorf(f.Key, `this is missing; it takes a list of lives, such as [{ distribution = "exponential", mean = 9 }]`)
	}
	return Errorf(f.Key, "this is missing; it takes %s", f.Allowed())
}

// blank returns the defaults of the document's study, with as many tables as the document has.
func (d *document) blank() (*Scenario, error) {
	format, ok := d.entry("format")
	switch version, _ := (Field{Kind: IntegerField}).convert(format.Value).(Number); {
	case !ok:
		return nil, Errorf("format", "this is missing; a scenario starts with format = %d", Format)
	case version > Format:
		return nil, Errorf("format", "this is a format %s file, and this overhaul reads format %d; use a later "+
			"overhaul", version, Format)
	case version != Format:
		return nil, Errorf("format", "found %s; it takes %d", quoted(format.Value), Format)
	}
	study, _ := d.entry("study")
	name, ok := study.Value.(Text)
	if !ok {
		return nil, Errorf("study", "found %s; it takes %s", quoted(study.Value), either(Studies()))
	}
	s, err := New(string(name))
	if err != nil {
		return nil, err
	}
	for _, list := range s.Lists() {
		n := d.tables[list.Key]
		if list.resize != nil {
			if n == 0 {
				return nil, Errorf(list.Key, "this is missing; give each %s a table headed [[%s]]", list.Noun, list.Key)
			}
			if n > list.Max {
				return nil, list.tooLong(n)
			}
			list.resize(n)
		}
	}
	return s, nil
}

// ParseSettings reads a TOML value for a key. Text that is not TOML, such as a bare word or a formula,
// is taken as a string. An inline table gives one setting for each of its keys.
func ParseSettings(key, text string) []Setting {
	text = strings.TrimSpace(text)
	number, isPlain := plainNumber(text)
	if isPlain {
		return []Setting{{key, Number(number)}}
	}
	d, err := parseDocument([]byte("v = " + text))
	if err != nil || len(d.entries) == 0 || len(d.comments) > 0 || len(d.sections) > 1 ||
		len(d.sections[0].statements) > 1 {
		return []Setting{{key, Text(text)}}
	}
	settings := d.newParts("v", key)
	for _, e := range d.entries {
		settings = append(settings, Setting{key + strings.TrimPrefix(e.Key, "v"), e.Value})
	}
	return settings
}

// plainNumber reads a positive number in its shortest decimal form, such as 5 or 0.25. That is the usual setting,
// and it needs no TOML parser.
func plainNumber(text string) (x float64, ok bool) {
	x, err := strconv.ParseFloat(text, 64)
	return x, err == nil && x > 0 && !math.IsInf(x, 1) && strconv.FormatFloat(x, 'f', -1, 64) == text
}
