package forecasting

import (
	"slices"
	"strings"
)

// direction is the way in which readings get worse, or in which they move.
type direction int

const (
	down      direction = -1
	undecided direction = 0
	up        direction = 1
)

// quantity is something that is measured to follow wear.
type quantity struct {
	name  string
	worse direction // undecided if either way may be
	words vocabulary
}

// The quantities that are treated apart.
const (
	concentration = "concentration" // each substance has a limit of its own
	pressureDrop  = "pressure drop"
	capacity      = "capacity"
)

// quantities has the words of English, Portuguese, Spanish, German, French, Italian and Dutch. The first that a
// heading mentions counts, so "pad temperature" is a temperature, "wall loss" a loss, and "wear left" a remainder.
var quantities = []quantity{
	{"remainder", down, newVocabulary(`*remain rul life_left wear_left *restant *remanescente *remanente *verbleib
		*restleben *residuo *rimanent *resterend health soh saude`)},
	{"acceleration", up, newVocabulary(`accel acc *accelera *acelera *beschleunig *versnelling *envelop *hullkurv ge
		peakvue kurtosis crest`)},
	{"displacement", up, newVocabulary(`*displacement *deslocamento *desplazamiento *schwingweg *deplacement runout`)},
	{"temperature", up, newVocabulary(`temp *temperat deg_c deg_f degc degf celsius egt hotspot`)},
	{"vibration", up, newVocabulary(`vib *vibra *schwing *trilling mm_s mm_sec in_s ips`)},
	{"noise", up, newVocabulary(`noise db dba *ultrasound ruido *gerausch bruit rumore geluid`)},
	{pressureDrop, up, newVocabulary(`dp delta_p diff_pressure *differential *diferencial *differenzdruck
		*differentiel *differenzial *drukverschil *drukval pressure_drop *druckverlust de_carga de_charge`)},
	{"leakage", up, newVocabulary(`*leak *vazamento fuga *leckage fuite *lekkage`)},
	{"loss", up, newVocabulary(`loss lost perda perdida *verlust perte perdita *verlies *abtrag`)},
	{"crack", up, newVocabulary(`*crack trinca fissura grieta *riss fissure cricca *scheur pit *pitting`)},
	{"deposit", up, newVocabulary(`*deposit *fouling scale *incrusta *ablagerung`)},
	{"thickness", down, newVocabulary(`*thick thk *espessura *espesor *dicke *wandstarke *belagstarke *epaisseur
		*spessore *dikte`)},
	{"wear", up, newVocabulary(`wear worn *desgaste *verschlei *abnutzung usure usura *slijtage *corros *korrosion
		*erosi *elongat stretch *alongamento *langung *allongement`)},
	{"clearance", up, newVocabulary(`*clearance *backlash play folga holgura *spiel jeu gioco *speling`)},
	{"insulation", down, newVocabulary(`*insulation *isolament *isolac *aislamiento *isolation *isolement *isolatie
		*megger *mohm *megohm *gohm mω gω *polarization *polarisation`)},
	{"reserve", down, newVocabulary(`tbn base_number *dielectric breakdown_voltage bdv rpvot flash_point`)},
	{concentration, up, newVocabulary(`ppm mg_kg iron fe ferro hierro eisen copper cu cobre kupfer silicon *particle
		*particul *partikel *moisture soot *oxidation acid_number`)},
	{capacity, down, newVocabulary(`*capaci *kapazit`)},
	{"efficiency", down, newVocabulary(`*efficien *eficien *wirkungsgrad *rendiment *rendimiento *rendement
		*efficacite cop`)},
	{"oil pressure", down, newVocabulary(`oil_pressure lube_pressure *oldruck *oliedruk pressao_de_oleo pressao_do_oleo
		presion_de_aceite pression_d_huile pressione_olio`)},
	{"pressure", undecided, newVocabulary(`*pressure *pressao *presion *druck *pression druk bar psi kpa`)},
	{"flow", down, newVocabulary(`*flow *vazao caudal *durchfluss *volumenstrom debit portata debiet m_3_h gpm`)},
	{"thickness", down, newVocabulary(`wall pad tread lining liner parede pared paroi parete wand pastilha pastilla
		plaquette pastiglia *belag sulco *profiltiefe *profieldiepte battistrada`)},
	{capacity, down, newVocabulary(`battery_voltage cell_voltage *batteriespannung *akkuspannung *accuspanning`)},
	{"current", undecided, newVocabulary(`current amp corrente corriente *strom courant stroom`)},
	{"voltage", undecided, newVocabulary(`*volt tensao *spannung`)},
	{"viscosity", undecided, newVocabulary(`visc *viscos *viskos cst`)},
	{"resistance", undecided, newVocabulary(`*resist *widerstand *weerstand ohm`)},
	{"vibration", up, newVocabulary(`axial assiale axiaal radial overall rms`)},
}

// isOneWay reports whether no limit on the quantity is ever the other way. A temperature may have a minimum, and a
// thickness may be that of a deposit.
func (q quantity) isOneWay() bool {
	return slices.Contains([]string{"vibration", "acceleration", "noise", "leakage", "crack", "insulation"}, q.name)
}

// quantityOf says what a heading measures. It has no name if the heading does not say.
func quantityOf(heading string) quantity {
	words := newPhrase(heading)
	at := slices.IndexFunc(quantities, func(q quantity) bool { return words.has(q.words) })
	if at < 0 {
		return quantity{}
	}
	return quantities[at]
}

// unitSymbols may end a heading with no brackets round them. A and V are more often axial and vertical.
var unitSymbols = strings.Fields("mm/s in/s ips g gE m/s2 m/s² µm μm um mil mils mm in °C °F % ppm bar psi kPa dB")

// unitOf is the unit in a heading such as "DE mm/s", or "".
func unitOf(heading string) string {
	words := strings.Fields(heading)
	if len(words) < 2 {
		return ""
	}
	last := words[len(words)-1]
	if !slices.Contains(unitSymbols, last) {
		return ""
	}
	return last
}
