"""The API's settings. The project's settings take these over."""

API_REQUESTS_A_MINUTE = 600

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["rostering.api.core.guards.TokenAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rostering.api.core.guards.TokenPermission"],
    "DEFAULT_THROTTLE_CLASSES": ["rostering.api.core.guards.TokenThrottle"],
    "DEFAULT_PARSER_CLASSES": ["rostering.api.core.parsing.CarefulParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "rostering.api.core.parsing.AlwaysJson",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "rostering.api.core.errors.handle",
    "COERCE_DECIMAL_TO_STRING": False,
    "URL_FORMAT_OVERRIDE": None,
}

SPECTACULAR_SETTINGS = {
    "TITLE": "Evenshift",
    "DESCRIPTION": "The whole rostering cycle, with the same roles and checks as the pages.",
    "VERSION": "1",
    "COMPONENT_SPLIT_REQUEST": True,
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
    # Without the usual hook, choices stay beside their field.
    "POSTPROCESSING_HOOKS": ["rostering.api.core.describing.close_bodies"],
    "SORT_OPERATIONS": False,  # they are in the order of the cycle
    "SORT_OPERATION_PARAMETERS": False,
}
