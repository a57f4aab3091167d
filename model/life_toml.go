package model

import (
	"maps"
	"slices"
	"strconv"
	"strings"
)

// newParts returns a setting for each list of a life's parts in the document, which starts that list afresh.
// The key that the document calls from is called to.
func (d *document) newParts(from, to string) (settings []Setting) {
	for _, key := range slices.Sorted(maps.Keys(d.tables)) {
		moved := to + strings.TrimPrefix(key, from)
		if strings.HasSuffix(moved, ".parts") {
			settings = append(settings, Setting{moved, make(Names, d.tables[key])})
		}
	}
	return settings
}

// inlineParts is a list of parts as TOML, each an inline table.
type inlineParts []string

func (inlineParts) isValue()         {}
func (p inlineParts) String() string { return "[" + strings.Join(p, ", ") + "]" }

// writtenAmong is Field.written, but gives the whole list for the field that counts a life's parts. The
// parts' own fields must be among those given.
func (f Field) writtenAmong(fields []*Field) Value {
	if !f.countsParts {
		return f.written()
	}
	members := make([][]string, int(orZero[Number](f.Value())))
	for _, member := range fields {
		if member.part == nil || member.part.list != f.Key || member.written() == nil {
			continue
		}
		item := member.part.item
		name := strings.TrimPrefix(member.Key, f.Key+"."+strconv.Itoa(item+1)+".")
		members[item] = append(members[item], name+" = "+member.writtenAmong(fields).String())
	}
	tables := make(inlineParts, len(members))
	for i := range tables {
		tables[i] = "{ " + strings.Join(members[i], ", ") + " }"
	}
	return tables
}

// partFields returns the fields of the parts that fields[at] counts. They follow it.
func partFields(fields []Field, at int) (inside []*Field) {
	for i := at + 1; i < len(fields) && fields[i].part != nil; i++ {
		inside = append(inside, &fields[i])
	}
	return inside
}

// hasHeaders reports whether the document gives each item of a list a [[header]], and not an inline table.
func (p *patch) hasHeaders(list string) bool {
	_, found := p.homes[list+".1."]
	return found
}

// standsAlone reports whether a field needs a statement of its own: parts are written either all in one,
// or under headers.
func (p *patch) standsAlone(f *Field) bool {
	if f.countsParts && p.hasHeaders(f.Key) {
		return false
	}
	return f.part == nil || p.hasHeaders(f.part.list)
}

// updateInPlace changes single values inside a statement that holds parts, so that its layout and its
// comments stay. It fails if any key has come or gone.
func (p *patch) updateInPlace(st statement) bool {
	fields := p.under[st.key+"."]
	if !slices.ContainsFunc(fields, func(f *Field) bool { return f.part != nil }) {
		return false
	}
	var splices []splice
	kept := 0
	for _, f := range fields {
		given, isGiven := p.entry(f.Key)
		switch {
		case f.countsParts || !isGiven && !f.needed(p.defaults):
			continue
		case !isGiven || len(given.scalars) != 1:
			return false
		case f.holds(given.Value):
		case f.written() == nil:
			return false
		default:
			splices = append(splices, splice{given.scalars[0], f.written().String()})
		}
		kept++
	}
	if kept != len(st.entries) {
		return false
	}
	p.splices = append(p.splices, splices...)
	for _, f := range fields {
		p.placed[f.Key] = true
	}
	return true
}
