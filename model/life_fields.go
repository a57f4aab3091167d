package model

import (
	"slices"
	"strconv"
	"strings"

	"overhaul/model/distribution"
)

// The choices of a life's first field: for the innermost parts, and for any other life.
var (
	plainDistributions = familyNames()
	distributions      = slices.Concat(plainDistributions, []string{Competing, Mixture})

	distributionLabels = slices.Concat(familyLabels(), []string{"competing modes", "mixture"})
)

func familyLabels() (labels []string) {
	for _, family := range distribution.Families() {
		labels = append(labels, family.Label)
	}
	return labels
}

func familyNames() (names []string) {
	for _, family := range distribution.Families() {
		names = append(names, family.Name)
	}
	return names
}

// Fields describes the distribution, and then its parameters or its parts, with keys that start with
// prefix: "life.". It leaves out a blank location.
func (l Life) Fields(prefix string) []Field {
	var fields []Field
	l.describe(&form{givenOnly: true, onField: func(f Field) { fields = append(fields, f) }}, prefix)
	return fields
}

// describe adds all of the life's fields, with keys that start with prefix.
func (l *Life) describe(f *form, prefix string) {
	if !f.reaches(strings.TrimSuffix(prefix, ".")) {
		return
	}
	l.describeDistribution(f, prefix)
	if l.hasParts() { // the parts have headings of their own, so they come last
		l.describeLocation(f, prefix)
		l.describeParts(f, prefix)
		return
	}
	l.describeParameters(f, prefix)
	l.describeLocation(f, prefix)
	l.describeWay(f, prefix)
}

func (l *Life) describeDistribution(f *form, prefix string) {
	choice := Field{Key: lifeKey(prefix, "life.distribution"), Label: "Distribution", Choices: distributions,
		Labels: distributionLabels, Required: true,
		Help: "The law of a new unit's time to failure. Switching keeps the mean and spread."}
	if f.partDepth >= maxPartDepth {
		choice.Choices = plainDistributions
		choice.Labels = distributionLabels[:len(plainDistributions)]
	}
	f.add(&choice, ChoiceField, (*distributionSlot)(l))
}

// parameterFields holds each family's fields under the prefix "life.", which every edit walks.
var parameterFields = func() map[string][]Field {
	fields := map[string][]Field{}
	for _, family := range distribution.Families() {
		for _, p := range family.Parameters {
			field := Field{Key: "life." + p.Key, Label: p.Label, Symbol: p.Symbol, Range: Range{Min: p.Min, Max: p.Max},
				Step: p.Step, Required: true, Help: p.Help}
			if p.Unit == distribution.Time {
				field.Unit = Time
			}
			field.logTime = p.Unit == distribution.LogTime
			fields[family.Name] = append(fields[family.Name], field)
		}
	}
	return fields
}()

// describeParameters adds the fields of the chosen distribution alone.
func (l *Life) describeParameters(f *form, prefix string) {
	if l.hasParts() {
		l.describeParts(f, prefix)
		return
	}
	isPlain := l.describeStatement(f, prefix)
	for i, field := range parameterFields[l.Distribution] {
		x := l.member(i, field.Key[len("life."):])
		field.Key = lifeKey(prefix, field.Key)
		if isPlain {
			f.addWay(&field, NumberField, parameterSlot{(*numberSlot)(x), l}, false)
		} else {
			field.ofWay = true
			f.add(&field, NumberField, (*numberSlot)(x))
		}
	}
}

func (l *Life) describeLocation(f *form, prefix string) {
	if f.givenOnly && l.Location == 0 {
		return
	}
	field := Field{Key: lifeKey(prefix, "life.location"), Label: "Location", Symbol: "γ", Unit: Time,
		Range: nonNegative, Blank: "none", Optional: true, Rare: true,
		Help: "No unit fails before this age. The distribution counts from there."}
	f.add(&field, NumberField, (*numberSlot)(&l.Location))
}

// lifeKey moves a key from "life." to another prefix. The usual prefix allocates nothing.
func lifeKey(prefix, key string) string {
	if prefix == "life." {
		return key
	}
	return prefix + key[len("life."):]
}

// describeParts adds the number of parts, their list, and each part's fields.
func (l *Life) describeParts(f *form, prefix string) {
	key := prefix + "parts"
	count := Field{Key: key, Label: "Parts", Range: Range{Min: 1, Max: maxParts}, Step: 1, List: key,
		Required: true, countsParts: true, Help: "How many failure modes there are. The first to strike ends the life."}
	if l.Distribution == Mixture {
		count.Help = "How many kinds of unit there are. Each unit is of one kind."
	}
	f.add(&count, IntegerField, (*partCountSlot)(l))
	if f.editing && l.Distribution == Mixture {
		// Only Field.Moved uses this key, to move all shares in one Setting.
		f.add(&Field{Key: prefix + "shares", Range: probability}, VectorField, (*sharesSlot)(l))
	}
	names := l.partNames()
	f.announce(List{Key: key, Noun: "part", Names: names, Max: maxParts, ofParts: true,
		insert: l.insertPart, remove: l.removePart, resize: l.resizeParts,
		check: func() error { return l.checkShares(key) }})
	for i, name := range names {
		l.describePart(f, &partPlace{list: key, item: i, whole: l}, name)
	}
}

// partPlace says which part of which life a field describes.
type partPlace struct {
	list  string // the key of the parts
	item  int
	whole *Life
}

// describePart adds one part's fields. Parts are shared between copies of a scenario, so the fields are
// those of a copy of the part, and each change to it gives the life a new list.
func (l *Life) describePart(outer *form, place *partPlace, name string) {
	part := l.sharedParts()[place.item]
	store := func() {
		parts := l.Parts()
		parts[place.item] = part
		l.parts = &parts
	}
	f := *outer
	f.partDepth++
	// In a row of a Table the part adds columns. Elsewhere it is an item of its own, under a heading.
	inRow := f.list != ""
	if !inRow {
		f.section += ": " + name
	}
	if outer.onField != nil {
		f.onField = func(field Field) {
			field.slot = partSlot{field.slot, store}
			if field.part == nil {
				field.part = place
			}
			if inRow {
				field.Label = "Part " + strconv.Itoa(place.item+1) + " " + strings.ToLower(field.Label)
			} else if field.List == "" {
				field.List, field.Item = place.list, place.item
			}
			outer.onField(field)
		}
	}
	f.onList = func(list List) { outer.announce(list.storing(store)) }

	prefix := place.list + "." + strconv.Itoa(place.item+1) + "."
	f.text(&part.Name, Field{Key: prefix + "name", Label: "Name", Blank: "none", Optional: true,
		Help: "What the part is called."})
	if l.Distribution == Mixture {
		f.number(&part.Share, Field{Key: prefix + "share", Label: "Share", Unit: Share, Range: probability, Step: 0.01,
			Required: true, Help: "The share of units of this kind. Any that the shares leave over never fail."})
	}
	part.Life.describe(&f, prefix)
}

// movedShare is Field.Moved for a part's share. The other parts give way, unless there are units that
// never fail to do so.
func (p *partPlace) movedShare(key string, x float64) Setting {
	shares := p.whole.shares()
	total, isOne := RowSum(shares)
	if len(shares) < 2 || !isOne && total-shares[p.item]+x <= 1 {
		return Setting{key, Number(x)}
	}
	moved := slices.Insert(scaled(removed(shares, p.item), 1-x), p.item, x)
	return Setting{strings.TrimSuffix(p.list, "parts") + "shares", Numbers(moved)}
}
