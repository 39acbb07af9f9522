"""The coals of the 2014 method's appendix А, in the order of its columns.

Appendix А names only the basin and grade. The deposit comes from appendix Е, and is left out where
that table's heading does not stand over one column with certainty. A line is
`id; basin, deposit; grade`; a blank line ends a group of columns.
"""

HARD_COAL = """
donetsk-d; Донецкий; Д
donetsk-g; Донецкий; Г
donetsk-zh; Донецкий; Ж
donetsk-t; Донецкий; Т
vorkuta-zh; Печорский, Воркутинское; Ж
inta-d; Печорский, Интинское; Д
egorshino-pa; Урал, Егоршинское; ПА

kuznetsk-d; Кузнецкий, подземная добыча; Д
kuznetsk-g; Кузнецкий, подземная добыча; Г
kuznetsk-1ss; Кузнецкий, подземная добыча; 1СС
kuznetsk-2ss; Кузнецкий, подземная добыча; 2СС
kuznetsk-t; Кузнецкий, подземная добыча; Т
kuznetsk-open-g; Кузнецкий, открытая добыча; Г
kuznetsk-open-1ss; Кузнецкий, открытая добыча; 1СС, 2СС
kuznetsk-open-2ss; Кузнецкий, открытая добыча; 2СС
kuznetsk-open-t; Кузнецкий, открытая добыча; Т

kuznetsk-zapsib-gzh; Кузнецкий, ОФ «ЗапсибМК»; ГЖ, ОС, КС
kuznetsk-chertinskaya-zh; Кузнецкий, ГОФ «Чертинская»; Ж
kuznetsk-tomusinskaya-ko; Кузнецкий, ЦОФ «Томусинская»; КО, ОС
kuznetsk-novokazanskoe-dg; Кузнецкий, Новоказанское; ДГ
chernogorskoe-dssh; Минусинский, Черногорское; ДСШ
izykhskoe-d; Минусинский, Изыхское; Д
beyskoe-d; Минусинский, Бейское; Д
chernogorskoe-d; Минусинский, Черногорское; Д
elegest-zh; Тува, Элегестинское; Ж

olon-shibir-d; Читинская область, Олонь-Шибирское; Д
bukachacha-g; Читинская область, Букачачинское; Г
apsat-k; Читинская область, Апсатское; К
apsat-zh; Читинская область, Апсатское; Ж
nizhne-arkagala-d; Магаданская область, Нижне-Аркагалинское; Д
verkhne-arkagala-d; Магаданская область, Верхне-Аркагалинское; Д
magadan-g; Магаданская область; Г
magadan-dg; Магаданская область; ДГ
magadan-d; Магаданская область; Д

norilsk-ss; Красноярский край, Норильское и Кайерканское; СС
voznesenskoe-g; Иркутский, Вознесенское; Г
irkutsk-ss; Иркутский; СС
irkutsk-ss-2; Иркутский; СС
irkutsk-t; Иркутский; Т
cheremkhovo-d; Иркутский, Черемховское; Д
ogodzha-dg; Амурская область, Огоджинское; ДГ
ogodzha-ss; Амурская область, Огоджинское; СС
ogodzha-t; Амурская область, Огоджинское; Т

elga-gzh; Якутия, Эльгинское; ГЖ, ОС, КС
buor-kemyus-zh; Якутия, Буор-Кемюсское; Ж
neryungri-ks; Якутия, Нерюнгринское; КС, ОС
yakutia-t; Якутия; Т
dzhebariki-khaya-d; Якутия, Джебарики-Хая; Д
sangar-d; Якутия, Сангарское; Д
chulmakan-zh; Якутия, Чульмаканское; Ж
neryungri-ss; Якутия, Нерюнгринское; СС

sakhalin-d; Сахалин; Д
sakhalin-g; Сахалин; Г
urgal-g; Хабаровский край, Ургальское; Г
bukhta-ugolnaya-g; Чукотский АО, Бухта Угольная; Г
chukotka-2t; Чукотский АО; 2Т

lipovtsy-d; Приморский край, Липовецкое; Д
podgorodnenskoe-t; Приморский край, Подгородненское; Т
suchan-g; Приморский край, Сучанское; Г
suchan-zh; Приморский край, Сучанское; Ж
suchan-t; Приморский край, Сучанское; Т
"""

BROWN_COAL = """
moscow-b2; Подмосковный; Б2
cherepet-b2; Подмосковный, Черепетьуголь; Б2
chelyabinsk-b3; Урал, Челябинское; Б3
volchansk-b3; Урал, Волчанское; Б3
bogoslovsk-b3; Урал, Веселовское и Богословское; Б3

irsha-borodino-b2; Канско-Ачинский, Ирша-Бородинское; Б2
nazarovo-b2; Канско-Ачинский, Назаровское; Б2
aban-b2; Канско-Ачинский, Абанское; Б2
berezovskoe-b2; Канско-Ачинский, Берёзовское; Б2
bogotol-b1; Канско-Ачинский, Боготольское; Б1
itat-b1; Канско-Ачинский, Итатское; Б1

barandat-b2; Канско-Ачинский, Барандатское; Б2
sereul-b3; Канско-Ачинский, Сереульский разрез; 3Б
pereyaslovka-b3; Канско-Ачинский, Переясловское; 3Б
bolshesyrskoe-b3; Канско-Ачинский, Большесырское; 3Б
urtuy-b3; Читинская область, Уртуйское; 3Б

azey-b3; Иркутский, Азейское; Б3
mugun-b3; Иркутский, Мугунское; Б3
khanda-b1; Иркутский, Хандинское; 1Б
chernovskoe-b2; Читинская область, Черновское; Б2
kharanor-b1; Читинская область, Харанорское; Б1
tataurovo-b2; Читинская область, Татауровское; Б2

bayangol-b3; Бурятия, Баянгольское; Б3
gusinoozersk-b3; Бурятия, Гусиноозёрское; Б3
kholboldzhin-b3; Бурятия, Холбольджинское; Б3
buryatia-b2; Бурятия; 2Б
anadyr-b3; Магаданская область, Анадырское; Б3
verkhne-arkagala-b3; Магаданская область, Верхне-Аркагалинское; 3Б

yakutia-b1; Якутия; 1Б
khapchagay-b3; Якутия, Хапчагайское; 3Б
belogorskoe-b3; Якутия, Белогорское; 3Б
svobodnoe-b1; Амурская область, Свободное; 1Б
erkovtsy-b2; Амурская область, Ерковецкое; 2Б

raychikhinsk-b2; Хабаровский край, Райчихинское; Б2
raychikhinsk-b2-mssh; Хабаровский край, Райчихинское; Б2МСШ
ushumun-b2; Хабаровский край, Ушумунское; 2Б
urgal-soloni-b3; Хабаровский край, Ургал-Солони; 3Б
sakhalin-b3; Сахалин; Б3

artem-b3; Приморский край, Артёмовское; Б3
tavrichanka-b3; Приморский край, Тавричанское; Б3
bikin-b1; Приморский край, Бикинское; Б1
rettikhovka-b1; Приморский край, Реттиховское; Б1
chikhez-b1; Приморский край, Чихезское; Б1

bikin-b2; Приморский край, Бикинское; 2Б
pavlovskoe-b2; Приморский край, Павловское; 2Б
chukotka-b1; Чукотский АО; 1Б
chukotka-b1-2; Чукотский АО; 1Б
chukotka-b3; Чукотский АО; 3Б
"""

ANTHRACITE = """
donetsk-a; Донецкий; А
donetsk-grabovskiy-a; Донецкий, Грабовский рудник; А
donetsk-olkhovatskiy-a; Донецкий, Ольховатский рудник; А
donetsk-volodarskiy-a; Донецкий, Володарский рудник; А
donetsk-miusskiy-a; Донецкий, Миусский 1–2; А

kuznetsk-ar; Кузнецкий, открытая добыча; АР
kuznetsk-as; Кузнецкий, открытая добыча; АС
gorlovskiy-a; Горловский; АР
kenskoe-a; Дальневосточные районы, Кэнское; А, ПА
galimovskoe-a; Дальневосточные районы, Галимовское; АР
"""
