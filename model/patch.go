package model

import (
	"bytes"
	"cmp"
	"iter"
	"regexp"
	"slices"
	"strings"
)

// splice puts text in the place of a span.
type splice struct {
	span
	text string
}

func (d *document) spliced(splices []splice) []byte {
	slices.SortStableFunc(splices, func(a, b splice) int { return cmp.Or(a.start-b.start, a.end-b.end) })
	var out []byte
	done := 0
	for _, s := range splices {
		out = append(append(out, d.text[done:max(done, s.start)]...), s.text...)
		done = max(done, s.end)
	}
	return append(out, d.text[done:]...)
}

// commentsIn returns the comments inside a span, each on a line of its own.
func (d *document) commentsIn(s span) []byte {
	var out []byte
	first, _ := slices.BinarySearchFunc(d.comments, s.start, func(c span, start int) int { return c.start - start })
	for _, c := range d.comments[first:] {
		if c.end > s.end {
			break
		}
		out = append(append(out, d.text[c.start:c.end]...), '\n')
	}
	return out
}

// patched returns the document's text with the least changes that make it say s, or nil.
func (d *document) patched(s *Scenario) []byte {
	text := d.text
	if !bytes.HasSuffix(text, []byte("\n")) {
		text = append(slices.Clip(text), '\n')
	}
	d, err := parseDocument(text)
	for _, list := range s.Lists() {
		if err == nil && list.resize != nil {
			text := d.rearranged(list)
			if !bytes.Equal(text, d.text) {
				d, err = parseDocument(text)
			}
		}
	}
	if err != nil {
		return nil
	}
	p := patch{document: d, fields: s.givenFields(), byKey: map[string]*Field{}, under: map[string][]*Field{},
		homes:  map[string]section{},
		placed: map[string]bool{}, defaults: s.defaults()}
	for i := range p.fields {
		f := &p.fields[i]
		p.byKey[f.Key] = f
		for prefix := range prefixes(f.Key) {
			p.under[prefix] = append(p.under[prefix], f)
		}
	}
	for _, section := range d.sections {
		p.homes[section.prefix] = section
	}
	for _, section := range d.sections {
		if strings.Contains(section.prefix, ".parts.") && p.under[section.prefix] == nil {
			p.splices = append(p.splices, splice{section.header, ""}) // the life no longer has this part
		}
		for _, st := range section.statements {
			p.update(st)
		}
	}
	p.addMissing()
	return d.spliced(p.splices)
}

// rearranged gives the text one [[table]] for each item of list. A table follows its name, so that
// its comments stay with it when others are added or removed.
func (d *document) rearranged(list List) []byte {
	blocks := make([]span, d.tables[list.Key])
	names := make([]string, len(blocks))
	place := make(map[string]int, len(blocks)) // by prefix
	for i := range blocks {
		name, _ := d.entry(list.prefix(i) + "name")
		names[i], place[list.prefix(i)] = string(orZero[Text](name.Value)), i
	}
	for _, section := range d.sections {
		for prefix := range prefixes(section.prefix) {
			i, ok := place[prefix]
			if ok {
				if blocks[i].end == 0 {
					blocks[i].start = d.aboveComments(section.header.start)
				}
				blocks[i].end = d.endOf(section)
			}
		}
	}
	if len(blocks) == 0 || blocks[0].end == 0 || slices.Equal(names, list.Names) {
		return d.text
	}
	tables := make([]string, len(list.Names))
	header := "[[" + positions.ReplaceAllString(list.Key, ".") + "]]\n"
	before, after := places(names), places(list.Names)
	for i, name := range list.Names {
		from := before[name] - 1
		renamed := from < 0 && i < len(names) && after[names[i]] == 0
		if renamed {
			from = i
		}
		tables[i] = header
		if from >= 0 {
			tables[i] = string(d.text[blocks[from].start:blocks[from].end])
		}
	}
	splices := []splice{{blocks[0], strings.Join(tables, "\n")}}
	for _, block := range blocks[1:] {
		block.start = len(bytes.TrimRight(d.text[:block.start], "\n")) + 1
		splices = append(splices, splice{block, ""})
	}
	return d.spliced(splices)
}

// positions finds the places of items in a key, which a [[header]] leaves out.
var positions = regexp.MustCompile(`\.\d+\.`)

// places returns each name's place from 1.
func places(names []string) map[string]int {
	place := make(map[string]int, len(names))
	for i, name := range slices.Backward(names) {
		place[name] = i + 1
	}
	return place
}

// prefixes yields "a." and "a.b." for "a.b.c".
func prefixes(key string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := range len(key) {
			if key[i] == '.' && !yield(key[:i+1]) {
				return
			}
		}
	}
}

// aboveComments moves the start of a line up over the comment lines right above it.
func (d *document) aboveComments(start int) int {
	for start > 0 {
		above := d.wholeLines(span{start - 1, start - 1}).start
		if !bytes.HasPrefix(bytes.TrimSpace(d.text[above:start]), []byte("#")) {
			break
		}
		start = above
	}
	return start
}

func (d *document) endOf(s section) int {
	if len(s.statements) == 0 {
		return s.header.end
	}
	return d.wholeLines(s.statements[len(s.statements)-1].whole).end
}

// patch gathers the splices that bring a document's values up to date.
type patch struct {
	*document
	fields   []Field
	byKey    map[string]*Field
	under    map[string][]*Field // by each prefix of their keys
	homes    map[string]section  // by prefix
	defaults map[string]Value
	placed   map[string]bool // the keys that a statement now gives
	splices  []splice
}

func (p *patch) update(st statement) {
	if st.key == "format" || st.key == "study" {
		return
	}
	f, known := p.byKey[st.key]
	isParts := known && f.countsParts
	p.placed[st.key] = p.placed[st.key] || isParts || !st.inline
	switch {
	case st.inline && p.updateInPlace(st):
	case isParts:
		p.replace(st, layout(p.written(f)))
	case st.inline:
		p.updateTable(st)
	case known && f.holds(st.entries[0].Value):
	case !known || f.written() == nil:
		p.drop(st)
	case !p.updateScalars(st.entries[0], f.written()):
		p.replace(st, layout(f.written()))
	}
}

func (p *patch) written(f *Field) Value { return f.writtenAmong(p.under[f.Key+"."]) }

// updateTable rewrites an inline table if anything in it has changed.
func (p *patch) updateTable(st statement) {
	var members []string
	changed := false
	for _, f := range p.under[st.key+"."] {
		given, ok := p.entry(f.Key)
		if p.standsAlone(f) && (ok && f.written() != nil || f.needed(p.defaults)) {
			members = append(members, f.Key[len(st.key)+1:]+" = "+p.written(f).String())
			changed = changed || !ok || !f.holds(given.Value)
			p.placed[f.Key] = true
		}
	}
	if len(members) == 0 {
		p.drop(st)
	} else if changed || len(members) != len(st.entries) {
		p.replace(st, "{ "+strings.Join(members, ", ")+" }")
	}
}

// updateScalars changes single numbers of a list or matrix that has kept its shape.
func (p *patch) updateScalars(e entry, v Value) bool {
	rows := func(v Value) Matrix {
		row, ok := v.(Numbers)
		if ok {
			return Matrix{row}
		}
		return orZero[Matrix](v)
	}
	before, after := rows(e.Value), rows(v)
	if len(after) == 0 || !slices.EqualFunc(before, after, func(a, b []float64) bool { return len(a) == len(b) }) {
		return false
	}
	old := slices.Concat(before...)
	for i, x := range slices.Concat(after...) {
		if x != old[i] {
			p.splices = append(p.splices, splice{e.scalars[i], Number(x).String()})
		}
	}
	return true
}

// replace swaps a statement's value. Comments from inside the old value move above the statement.
func (p *patch) replace(st statement, value string) {
	top := p.wholeLines(st.whole).start
	p.splices = append(p.splices, splice{span{top, top}, string(p.commentsIn(st.value))}, splice{st.value, value})
}

func (p *patch) drop(st statement) {
	lines := p.wholeLines(st.whole)
	p.splices = append(p.splices, splice{lines, string(p.commentsIn(lines))})
}

// addMissing writes each key that the text lacks at the end of its table, or in a new table.
func (p *patch) addMissing() {
	var headers []string
	appended := map[string]string{}
	for _, f := range p.fields {
		if p.placed[f.Key] || !f.needed(p.defaults) || !p.standsAlone(&f) {
			continue
		}
		line := func(prefix string) string {
			return strings.TrimPrefix(f.Key, prefix) + " = " + layout(p.written(&f)) + "\n"
		}
		prefix, header := f.table()
		home, ok := p.home(f.Key, prefix)
		if ok {
			end := p.endOf(home)
			p.splices = append(p.splices, splice{span{end, end}, line(home.prefix)})
			continue
		}
		if appended[header] == "" {
			headers = append(headers, header)
		}
		appended[header] += line(prefix)
	}
	for _, header := range headers {
		p.splices = append(p.splices, splice{span{len(p.text), len(p.text)}, "\n" + header + "\n" + appended[header]})
	}
}

// home finds the innermost section that a key can be written in.
func (p *patch) home(key, table string) (home section, ok bool) {
	home = p.sections[0]
	ok = table == "" || slices.ContainsFunc(home.statements,
		func(st statement) bool { return strings.HasPrefix(st.key, table) })
	for prefix := range prefixes(key) {
		section, found := p.homes[prefix]
		if found {
			home, ok = section, true
		}
	}
	return home, ok
}
