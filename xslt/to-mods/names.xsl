<?xml version="1.0" encoding="UTF-8"?>
<!-- Names, as MODS. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns="http://www.loc.gov/mods/v3">

  <xsl:template name="people">
    <xsl:param name="roles"/>
    <xsl:variable name="entry" select="."/>
    <xsl:for-each select="$roles">
      <xsl:variable name="name" select="string(@field)"/>
      <xsl:variable name="field" select="$entry/*[name() = $name][1]"/>
      <xsl:choose>
        <xsl:when test="not(string($field))"/>
        <xsl:when test="@plain">
          <xsl:variable name="is-thesis"
              select="$entry[self::thesis or self::phdthesis or self::mastersthesis][not(school)]"/>
          <name type="corporate">
            <namePart><xsl:apply-templates select="$field" mode="text"/></namePart>
            <xsl:apply-templates select="(. | ../role[@field = 'school'][$is-thesis and $field/self::institution])[1]"
                mode="role"/>
          </name>
        </xsl:when>
        <xsl:otherwise>
          <xsl:apply-templates select="$field" mode="names">
            <xsl:with-param name="role" select="."/>
          </xsl:apply-templates>
        </xsl:otherwise>
      </xsl:choose>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="name" mode="name">
    <xsl:param name="role"/>
    <xsl:param name="is-inverted"/>
    <!-- Catalogues put a particle that is dropped from the surname after the given names. -->
    <xsl:variable name="drops" select="@useprefix = 'false' and personname/von and personname/first"/>
    <xsl:variable name="surname" select="normalize-space(concat(personname/von, ' ', personname/last))"/>
    <name type="personal">
      <xsl:if test="orgname"><xsl:attribute name="type">corporate</xsl:attribute></xsl:if>
      <xsl:if test="not(personname)"><namePart><xsl:value-of select="normalize-space()"/></namePart></xsl:if>
      <xsl:for-each select="personname/first">
        <namePart type="given">
          <xsl:value-of select="."/>
          <xsl:if test="$drops"><xsl:value-of select="concat(' ', ../von)"/></xsl:if>
        </namePart>
      </xsl:for-each>
      <xsl:choose>
        <xsl:when test="$drops"><namePart type="family"><xsl:value-of select="personname/last"/></namePart></xsl:when>
        <xsl:when test="$surname"><namePart type="family"><xsl:value-of select="$surname"/></namePart></xsl:when>
      </xsl:choose>
      <xsl:for-each select="personname/junior">
        <namePart type="termsOfAddress"><xsl:value-of select="."/></namePart>
      </xsl:for-each>
      <xsl:if test="personname/first and not($is-inverted)">
        <displayForm><xsl:value-of select="concat(personname/first, ' ', $surname)"/></displayForm>
      </xsl:if>
      <xsl:choose>
        <xsl:when test="ancestor::with and $role/@field = 'author'">
          <role><roleTerm authority="marcrelator" type="text">collaborator</roleTerm></role>
        </xsl:when>
        <xsl:otherwise><xsl:apply-templates select="$role" mode="role"/></xsl:otherwise>
      </xsl:choose>
    </name>
  </xsl:template>

  <xsl:template match="others" mode="name">
    <xsl:param name="role"/>
    <name><etal/><xsl:apply-templates select="$role" mode="role"/></name>
  </xsl:template>

  <xsl:template match="role" mode="role">
    <role>
      <roleTerm authority="marcrelator" type="text"><xsl:value-of select="@term"/></roleTerm>
      <roleTerm authority="marcrelator" type="code"><xsl:value-of select="@code"/></roleTerm>
    </role>
  </xsl:template>

  <xsl:template match="eventtitle">
    <name type="conference">
      <namePart><xsl:apply-templates select="." mode="text"/></namePart>
      <role><roleTerm authority="marcrelator" type="text">other</roleTerm></role>
    </name>
  </xsl:template>
</xsl:stylesheet>
