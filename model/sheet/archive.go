package sheet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path"
	"strings"

	"overhaul/model/budget"
	"overhaul/model/internal/charset"
	"overhaul/model/preempt"
)

// archive is the ZIP file of a workbook, laid out by the Open Packaging Conventions (ECMA-376, part 2).
type archive struct {
	ctx   context.Context
	parts map[string]*zip.File // by partName
	room  int64                // the bytes that may still be unpacked
}

var errTooLarge = fmt.Errorf(
	"the workbook unpacks to more than the limit of %d MB; save the sheet as CSV", MaxBytes>>20)

func openArchive(ctx context.Context, data []byte) (*archive, error) {
	files, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is unpacked to a disk
		return nil, damaged(err)
	}
	a := &archive{ctx: ctx, parts: map[string]*zip.File{}, room: MaxBytes}
	for _, file := range files.File {
		a.parts[partName("", file.Name)] = file
	}
	return a, nil
}

// partName resolves a path against a folder, and spells it in one way: in lower case, with no escapes.
func partName(folder, target string) string {
	unescaped, err := url.PathUnescape(target)
	if err == nil {
		target = unescaped
	}
	target = strings.ReplaceAll(target, `\`, "/")
	if path.IsAbs(target) {
		folder = ""
	}
	return strings.ToLower(path.Join("/", folder, target)[1:])
}

// relationship leads from one part to another.
type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// relationships returns those of a part, or of the whole archive for "". Each target is a partName, and each
// type is cut to its last word, which is the same in strict and in transitional workbooks.
func (a *archive) relationships(part string) ([]relationship, error) {
	var all struct {
		Links []relationship `xml:"Relationship"`
	}
	folder, name := path.Split(part)
	err := a.decode(folder+"_rels/"+name+".rels", &all)
	for i, link := range all.Links {
		all.Links[i] = relationship{link.ID, path.Base(link.Type), partName(folder, link.Target)}
	}
	return all.Links, err
}

// targetOf returns the part of some type, or else its usual name.
func targetOf(links []relationship, kind, usual string) string {
	for _, link := range links {
		if link.Type == kind {
			return link.Target
		}
	}
	return usual
}

func damaged(err error) error {
	if errors.Is(err, errTooLarge) {
		return errTooLarge
	}
	return fmt.Errorf("the workbook is damaged (%.100s); open it and save it again", err.Error())
}

// metered counts what is unpacked against the archive's room.
type metered struct {
	io.Reader
	archive *archive
}

func (m metered) Read(p []byte) (int, error) {
	n, err := m.Reader.Read(p)
	m.archive.room -= int64(n)
	if m.archive.room < 0 {
		return 0, errTooLarge
	}
	return n, cmp.Or(preempt.Check(m.archive.ctx), err)
}

// maxDescription bounds the parts that are decoded whole, which take many times their size in memory.
const maxDescription = 16 << 20

// open returns a part's XML, which is empty if there is no such part.
func (a *archive) open(name string) (*xml.Decoder, error) {
	file := a.parts[name]
	if file == nil {
		return xml.NewDecoder(strings.NewReader("<none/>")), nil
	}
	if file.UncompressedSize64 > uint64(max(0, a.room)) { // archive/zip holds a part to the size that it claims
		return nil, errTooLarge
	}
	err := budget.Claim(a.ctx, budget.Input, bytesPerText*int64(file.UncompressedSize64))
	if err != nil {
		return nil, err
	}
	part, err := file.Open()
	if err != nil {
		return nil, damaged(err)
	}
	decoder := xml.NewDecoder(metered{part, a})
	decoder.CharsetReader = charset.NewReader
	return decoder, nil
}

// decode reads a whole part into a struct, as xml.Unmarshal does.
func (a *archive) decode(name string, into any) error {
	file := a.parts[name]
	if file != nil && file.UncompressedSize64 > maxDescription {
		return fmt.Errorf("the workbook's %s is over the limit of %d MB; save the sheet as CSV", name,
			maxDescription>>20)
	}
	if file != nil {
		err := budget.Claim(a.ctx, budget.Input, bytesPerXML*int64(file.UncompressedSize64))
		if err != nil {
			return err
		}
	}
	decoder, err := a.open(name)
	if err != nil {
		return err
	}
	err = decoder.Decode(into)
	if err != nil {
		return damaged(err)
	}
	return nil
}

// walk streams a part. It calls opened at each tag, and closed at each end with the text of the values
// (v and t) since the last cell or shared string began. It stops when closed returns io.EOF.
func (a *archive) walk(
	name string, opened func(xml.StartElement) error, closed func(tag string, text []byte) error,
) error {
	decoder, err := a.open(name)
	var text []byte
	var inValue, inPhonetic bool // rPh holds how a Japanese name is pronounced
	depth := 0
	for err == nil {
		var token xml.Token
		token, err = decoder.RawToken()
		if err == io.EOF && depth > 0 {
			err = io.ErrUnexpectedEOF
		}
		if err != nil && err != io.EOF {
			return damaged(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			tag := token.Name.Local
			if tag == "c" || tag == "si" || tag == "is" {
				text = text[:0]
			}
			inValue = tag == "v" || tag == "t"
			inPhonetic = inPhonetic || tag == "rPh"
			depth++
			err = opened(token)
		case xml.CharData:
			if inValue && !inPhonetic {
				text = append(text, token...)
			}
		case xml.EndElement:
			inValue = false
			inPhonetic = inPhonetic && token.Name.Local != "rPh"
			depth--
			err = closed(token.Name.Local, text)
		}
	}
	if err == io.EOF {
		return nil
	}
	return err
}
