<?xml version="1.0" encoding="UTF-8"?>
<!--
  From the tree to the tree, without the fields that are for your eyes only.
  Parameter: "fields" names them, separated by spaces or commas.
-->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:param name="fields" select="'annotation annote comment file groups local-url owner pdf review timestamp'"/>
  <xsl:variable name="private" select="concat(' ', translate($fields, ',', ' '), ' ')"/>

  <xsl:template match="/bibliography | /bibliography/*">
    <xsl:copy><xsl:copy-of select="@*"/><xsl:apply-templates select="*"/></xsl:copy>
  </xsl:template>

  <xsl:template match="/bibliography/*/*">
    <xsl:if test="not(contains($private, concat(' ', name(), ' ')))"><xsl:copy-of select="."/></xsl:if>
  </xsl:template>
</xsl:stylesheet>
