"""The fixed words of the mining tables."""

from __future__ import annotations

from pipeline.site.columns import Word


class Material(Word):
    ROCK = "rock", "порода", "вскрыша"
    COAL = "coal", "уголь"


class Shelter(Word):
    OPEN_4 = "open_4", "открыт с 4 сторон", "открыт с 4-х сторон"
    OPEN_3 = "open_3", "открыт с 3 сторон", "открыт с 3-х сторон"
    OPEN_2 = "open_2", "открыт с 2 сторон полностью", "открыт с 2-х сторон полностью"
    OPEN_2_PARTLY = "open_2_partly", "открыт с 2 сторон частично", "открыт с 2-х сторон частично"
    OPEN_1 = "open_1", "открыт с 1 стороны", "открыт с 1-й стороны"
    LOADING_SLEEVE = "loading_sleeve", "загрузочный рукав"
    CLOSED = "closed", "закрыт с 4 сторон", "закрыт с 4-х сторон", "закрыт"


class Suppression(Word):
    WATER = "water", "орошение водой", "полив", "гидрообеспыливание"
    WETTING = "wetting", "увлажнение горной массы", "увлажнение"
    WATER_STEMMING = "water_stemming", "гидрозабойка"
    BINDER = "binder", "вяжущие"
    LATEX = "latex", "латексы"
    ENCLOSURE = "enclosure", "укрытие с сухим обеспыливанием", "укрытие"
    WAGON_SPRAY = "wagon_spray", "гидрообеспыливание загрузки вагонов"


class DrillDustControl(Word):
    AIR_WATER = "air_water", "водо-воздушное", "ВВП"
    DRY = "dry", "сухое", "УСП"
    NONE = "none", "без пылеподавления", "БСП", "нет"


class RockGroup(Word):
    SEDIMENTARY = "sedimentary", "известняки, алевролиты, аргиллиты, песчаники", "осадочные"
    HORNFELS = "hornfels", "сланцы и роговики", "сланцы", "роговики"


class ExcavatorKind(Word):
    FACE = "face", "одноковшовый в забое", "забой"
    ROTARY = "rotary", "роторный"
    DUMP = "dump", "на отвале", "отвал"


class RoadSurface(Word):
    CRUSHED_STONE = "crushed_stone", "щебёночное", "щебень"
    SOIL_GRAVEL = "soil_gravel", "грунтово-щебёночное", "грунтово-гравийное"
    SOIL_DUMP = "soil_dump", "грунтовая на отвале"
    SOIL_FACE = "soil_face", "грунтовая в забое"


class Machine(Word):
    DRILL_RIG = "drill_rig", "буровой станок"
    BULLDOZER = "bulldozer", "бульдозер"
    EXCAVATOR = "excavator", "экскаватор"
    OTHER = "other", "прочая карьерная техника", "погрузчик", "грейдер"
    TRUCK = "truck", "самосвал", "автосамосвал"
    TROLLEY_TRUCK = "trolley_truck", "дизель-троллейвоз"
    LOCOMOTIVE = "locomotive", "тепловоз", "тяговый агрегат"


class EngineStandard(Word):
    TIER_1 = "tier_1", "Tier 1", "Tier I"
    TIER_2 = "tier_2", "Tier 2", "Tier II"
    TIER_3 = "tier_3", "Tier 3", "Tier III"
    TIER_4 = "tier_4", "Tier 4", "Tier IV"
    STAGE_1 = "stage_1", "Stage I", "Stage 1"
    STAGE_2 = "stage_2", "Stage II", "Stage 2"
    STAGE_3A = "stage_3a", "Stage IIIA", "Stage 3A", "Stage IIIА"
    STAGE_3B = "stage_3b", "Stage IIIB", "Stage 3B", "Stage IIIВ"
    STAGE_4 = "stage_4", "Stage IV", "Stage 4"


class MineKind(Word):
    UNDERGROUND = "underground", "шахта"
    OPEN_PIT = "open_pit", "разрез"
