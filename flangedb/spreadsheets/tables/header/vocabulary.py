"""The trade's words, abbreviations and symbols for the inputs, in English and Russian."""

# Words that mean the same. The first stands for them all below; endings, case and alphabet do not matter.
SAME_WORDS = """
diameter dia diam ø ⌀ диаметр диам
thickness thk thick толщина толщ
radius rad радиус
length len длина дл
height высота выс
width ширина шир
depth глубина глуб
size размер типоразмер
pitch шаг
circle circumference окружность окр
count qty quantity amount количество кол колич число
outer outside external ext наружный нар наруж внешний
inner inside internal внутренний вн внутр
bolt bolting болт болтовой болтовая
stud шпилька шпилек
flange flg фланец фланца фланцевый фл
coupling муфта полумуфта
shaft shafting вал валопровод
intermediate interm промежуточный пром промеж
thread thd резьба
hole отверстие отверстий отв
centre center центр центров осей
nut гайка гаек
head головка
washer шайба
shim прокладка прокладок
hub boss ступица
shank стержень стержня
fillet галтель скругление
recess spigot register выточка
centring centering центрирующий
undercut проточка
taper cone конус
bore сверление расточка
fitted reamed призонный
propeller prop гребной
screw винт
engine motor двигатель двиг дв гд дизель
main главный гл
force load сила усилие нагрузка нагр
thrust упор тяга
axial осевой ос
shear shearing transverse lateral cross поперечный попер перерезывающий перерез срезающий сдвигающий
radial радиальный
tangential circumferential окружная
moment момент мом
torque torq trq
torsional torsion twisting крутящий крут кр вращающий вращ кручение
bending bend изгибающий изг изгиб
tightening затяжка затяг
preload pretension
preliminary предварительный предв
power output мощность мощн
speed скорость
frequency частота част
rotation rotational вращение
revolutions revs обороты
stress напряжение напр
pressure давление
yield текучесть тек
strength прочность прочн
limit point предел пред
tensile растяжение разрыв
ultimate временное врем
resistance сопротивление сопр
allowable allowed permissible allow допускаемый допустимый доп
mounting assembly монтажный монтаж
modulus модуль
elastic elasticity youngs упругость
friction трение тр
factor coefficient coeff coef коэффициент коэф коэфф
safety запас
class grade класс кл
category категория кат
material matl материал
steel сталь
stretch elongation удлинение вытяжка
mass weight wt масса вес
rated nominal nom max maximum design full номинальный ном номин максимальный макс наибольший расчётный расч полный
least min minimum минимальный мин
"""
FILLER_WORDS = "of the on at in for на в во по для при"

# By an input's name without its unit. Words come in any order, and one in brackets may be left out.
PHRASES = {
    "shaft_diameter": "shaft [outer] diameter; shaft od; shaft size; journal diameter; диаметр шейки [вала]",
    "intermediate_shaft": "intermediate shaft [diameter]",
    "shaft_bore": "shaft bore [diameter]; shaft inner diameter",
    "torque": "[shaft] [engine] [transmitted] torque; torsional moment [shaft] [engine]; moment shaft; мкр; mkr; мкрут",
    "thrust": "[propeller] [screw] [axial] thrust [force]; axial force",
    "axial_force": "axial force",
    "shear_force": "shear [force]; radial force",
    "cross_force": "shear force",
    "radial_force": "radial force",
    "tangential_force": "tangential force",
    "bending_moment": "bending [moment]; мизг",
    "preload": "[bolt] preload [force]; [preliminary] tightening force [bolt]",
    "power": "[main] [engine] power; shaft power; transmitted power; brake power; эффективная мощность; mcr",
    "speed": (
        "[shaft] [propeller] rpm; rotation speed [shaft]; speed shaft; rotation frequency [shaft] [propeller] [screw]; "
        "[count] revolutions [shaft] [propeller] [screw]; propeller speed"
    ),
    "mounting_stress": "[allowable] mounting stress",
    "bolt_yield": "bolt [material] yield [strength] [limit] [stress]; bolt proof stress",
    "shaft_yield": "shaft [material] yield [strength] [limit] [stress]",
    "flange_yield": "flange [material] yield [strength] [limit] [stress]",
    "hub_yield": "hub [material] yield [strength] [limit] [stress]",
    "shaft_tensile": (
        "[shaft] [material] [ultimate] tensile [strength]; [shaft] [material] strength limit [tensile]; "
        "[shaft] [material] ultimate resistance [tensile]; [shaft] ultimate strength; [shaft] uts"
    ),
    "bolt_tensile": (
        "bolt [material] [ultimate] tensile [strength]; bolt [material] strength limit [tensile]; "
        "bolt [material] ultimate resistance [tensile]; bolt ultimate strength; bolt uts"
    ),
    "bolt_modulus": "bolt [elastic] modulus",
    "modulus": "elastic modulus; young s modulus; модуль юнга",
    "strength_class": "[bolt] strength class; [bolt] property class; bolt class",
    "strength_category": "[bolt] strength category",
    "shaft_steel": "shaft steel [class]; марка стали вала",
    "shaft_role": "shaft type; shaft role; тип вала; вид вала; назначение вала",
    "direction": "ход [судна]; направление хода [судна]; ahead astern",
    "bolt_count": "count [coupling] [flange] bolt; count [bolt] hole; count stud",
    "fitted_count": "count fitted [bolt]",
    "bolt_circle": (
        "[bolt] pcd; p c d; bcd; b c d; [bolt] pitch circle [diameter]; bolt [hole] [centre] circle [diameter]; "
        "hole [centre] circle [diameter]; centre circle diameter; делительная окружность [diameter]; "
        "делительный diameter; diameter [circle] расположения bolt; diameter [circle] расположения hole; "
        "diameter centre bolt; diameter centre hole"
    ),
    "thread_diameter": "[bolt] thread [diameter]; [bolt] thread size; bolt size; rated bolt diameter",
    "thread": "bolt thread; [bolt] thread size; bolt size",
    "pitch": "[bolt] thread pitch",
    "shank_diameter": "[fitted] [bolt] shank diameter; fitted bolt diameter",
    "hole_diameter": "[bolt] hole diameter; diameter hole под bolt",
    "flange_diameter": "flange [outer] diameter; flange od",
    "flange_thickness": "[coupling] flange thickness",
    "recess_diameter": "[centring] recess diameter",
    "recess_depth": "[centring] recess depth",
    "fillet_radius": "[flange] fillet [radius]",
    "across_flats": "[nut] [width] across flats; a f; af; size под ключ; spanner size; wrench size",
    "hub_diameter": "hub [outer] diameter; hub od",
    "shim_thickness": "shim thickness",
    "washer_thickness": "washer thickness",
    "measured_stretch": "measured [bolt] stretch; измеренное stretch [bolt]",
    "taper": "taper ratio",
    "friction": "friction factor",
    "thread_friction": "thread friction [factor]",
    "nut_friction": "nut friction [factor]; friction [factor] под nut; friction [factor] торце nut",
}
# With no part named, it is the bolts', unless the calculation also weighs the strength of one of these.
UNNAMED_YIELD = "yield [strength] [limit] [stress] [material]; proof stress"
RIVALS_FOR_YIELD = ("hub_yield", "flange_yield", "shaft_tensile")

# A symbol counts only with a unit that fits it. The case of its first letter matters: N is a power and n a speed.
SYMBOLS = {
    "shaft_diameter": "Dв dв Dвала dвала Ds",
    "torque": "Мк Мкр Мвр Mt Mz T Tq Ткр Q",
    "thrust": "Ру Руп Рос Pa Fa Fax Fос T",
    "axial_force": "Fa Fax Fос Рос",
    "shear_force": "Рп Fr Fq",
    "bending_moment": "Ми Миз Mb",
    "preload": "Fзат Рзат Fз Рз Fv",
    "power": "N Ne Nе Nном Pe Pb Ps",
    "speed": "n nном nв",
    "shaft_tensile": "σв σвр σu Rm",
    "bolt_count": "z Z zб nб nb",
    "bolt_circle": "Dб Dбо Dокр",
    "flange_diameter": "Dф Dфл Df",
    "flange_thickness": "tf tф bф hф",
}
# These say too little alone, but may stand beside the words for any input whose name ends so.
SYMBOLS_AFTER_WORDS = {
    "yield": "σт σy σs σ0.2 σ02 Re ReH Rp0.2 Rp02",
    "tensile": "σв σвр σu Rm",
    "count": "n z",
    "diameter": "d",
    "circle": "d pcd",
    "thickness": "b h s t δ",
    "radius": "r",
    "torque": "M",
    "moment": "M",
    "thrust": "F P",
    "force": "F P Q",
}
# Those of GOST 19354-74, for a calculation that starts from a standard joint.
STANDARD_SYMBOLS = {"flange_diameter": "D1", "bolt_circle": "D2", "recess_diameter": "D3", "flange_thickness": "b2"}

# A cell's short words for a choice, beside its declared labels.
CHOICE_WORDS = {
    "shaft_role": {
        "промежуточный": "intermediate",
        "упорный": "thrust",
        "гребной": "propeller",
        "дейдвудный": "stern-tube",
    },
    "direction": {"передний": "ahead", "пх": "ahead", "задний": "astern", "зх": "astern"},
}

# Headings that are taken at their word, as the declared labels are.
OTHER_LABELS = {
    "shaft_diameter_mm": ("Диаметр вала",),
    "thrust_kn": ("Thrust", "Упор", "Упор винта"),
    "shear_force_kn": ("Поперечная сила",),
    "bending_moment_knm": ("Изг. момент",),
    "power_kw": ("Power", "Мощность"),
    "speed_rpm": ("Speed", "Частота вращения", "Обороты"),
    "bolt_count": ("Bolts", "Количество болтов", "Кол. болтов", "Кол-во болтов"),
    "thread_diameter_mm": ("Thread", "Резьба"),
}

# What a heading that names no input may still be about.
WORDS_OF_KIND = {
    "moment": "torque moment torsional bending bm",
    "stress": "yield strength tensile stress uts ys sy smys кп pressure",
    "power": "power mcr bhp shp",
    "speed": "rpm revolutions rotation",
    "force": "thrust force preload axial shear pull",
}
WORDS_OF_LOAD = {
    "torque": "torque torsional мкр",
    "thrust": "thrust axial",
    "axial_force": "thrust axial",
    "shear_force": "shear",
    "bending_moment": "bending мизг",
    "power": "power mcr",
}
NO_LOAD = "tightening bolt nut factor safety allowable capacity bearing stress ratio подшипник"
GEARING = "gearbox reduction редуктор редукция передаточное"
ASTERN = "astern reverse reversing задний зх реверс"
PARTS = "bolt stud flange coupling thread hole nut head washer shim hub shank fillet recess undercut taper bore"
EXTENTS = "diameter od pcd bcd thickness radius length height width depth size pitch circle"
SHIP_WORDS = (
    "ship vessel hull boat loa lbp lpp beam breadth draught draft deadweight dwt displacement tonnage cargo knots "
    "судно корабль корпус осадка дедвейт водоизмещение грузоподъёмность вместимость груз уз узлов узлы "
    "lightship тоннаж"
)
OTHER_MACHINERY = (
    "propeller screw bearing cylinder piston liner pipe rudder blade frame clearance gap runout wear tolerance "
    "подшипник цилиндр поршня облицовка труба руль лопасть шпация зазор биение износ допуск"
)
NO_QUANTITY = (
    "no number id name type case condition mode note notes remark comment drawing dwg date year maker supplier source "
    "owner manufacturer model mark tag ref status result ok price cost plant rev certificate location "
    "номер имя название наименование обозначение тип вид случай режим вариант примечание прим комментарий чертёж дата "
    "год изготовитель поставщик источник модель статус результат цена стоимость сертификат место"
)
OTHER_UNITS = "% °c °с c с k h ч s сек year years год лет rub руб usd eur kt kts"
